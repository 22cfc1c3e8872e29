package org.zebraphotoz.task.samp;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.task.option.FitOptions;
import org.zebraphotoz.task.option.NetworkOptions;
import org.zebraphotoz.task.param.Command;
import org.zebraphotoz.task.param.Job;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.vo.samp.Scratch;

/** Runs tasks for other programs, one at a time, on files that zebra alone chooses. */
final class RemoteRuns {

  /** What a task made, and what it told its user. */
  record Outcome(
      Command command,
      Optional<Path> table,
      Optional<Path> model,
      List<String> notes,
      RunRecord run) {}

  private final Command atStart;
  private final Scratch scratch;
  private final Function<String, Optional<Path>> published;
  private final Progress progress;
  private final ReentrantLock turn = new ReentrantLock(true);
  private final Set<Thread> running = ConcurrentHashMap.newKeySet();

  /**
   * @param published the file behind one of zebra's own URLs
   */
  RemoteRuns(
      Command atStart,
      Scratch scratch,
      Function<String, Optional<Path>> published,
      Progress progress) {
    this.atStart = atStart;
    this.scratch = scratch;
    this.published = published;
    this.progress = progress;
  }

  /**
   * The parameters given at start that a task takes, overridden by a message's.
   *
   * @param sent an empty value drops the one given at start
   */
  Command command(Job job, Map<String, String> sent) {
    Command none = job.parse(List.of());
    List<String> words = new ArrayList<>();
    for (String word : atStart.words()) {
      String name = word.substring(0, word.indexOf('='));
      boolean perBand = atStart.named(name).isPerBand();
      if (job.takes(name)
          && sent.keySet().stream().noneMatch(perBand ? name::equals : name::equalsIgnoreCase)) {
        words.add(word);
      }
    }
    Command command = job.parse(words);
    for (Map.Entry<String, String> value : sent.entrySet()) {
      Parameter<?> parameter = none.named(value.getKey());
      if (SampOptions.namesInputOrOutput(parameter)
          || NetworkOptions.PARAMETERS.contains(parameter)) {
        throw new InputException(
            parameter.name()
                + " cannot be set over SAMP. The table is the message's url, outputs come back as"
                + " URLs, and network settings are given when zebra starts.");
      }
      if (!value.getValue().isEmpty()) {
        command =
            command.with(
                value.getKey(),
                published.apply(value.getValue()).map(Path::toString).orElse(value.getValue()));
      }
    }

    return job.name().equals(FitOptions.TASK) ? FitOptions.withPzByDefault(command) : command;
  }

  /** Messages name the table as its sender does, and not by its private copy. */
  Outcome run(Command given, SourceTable source) {
    Job job = given.job();
    Path table = scratch.newPath("zebra-" + job.name() + ".vot");
    Path model = scratch.newPath("zebra-model.fits");
    Command command = given.with("in", source.file().toString());
    command = job.takes("out") ? command.with("out", table.toString()) : command;
    command =
        job.takes("outmodel") && !job.name().equals(FitOptions.TASK)
            ? command.with("outmodel", model.toString())
            : command;
    RunRecord recording = new RunRecord(progress, source);
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    try {
      runInTurn(command, recording, printed);
    } catch (InputException e) {
      throw new InputException(source.labelIn(String.valueOf(e.getMessage())), e);
    }
    List<String> notes = new ArrayList<>(recording.notes());
    printed.toString(StandardCharsets.UTF_8).lines().forEach(notes::add);
    return new Outcome(
        command,
        Optional.of(table).filter(Files::exists),
        Optional.of(model).filter(Files::exists),
        notes,
        recording);
  }

  /** Cancels the task that is running, and those that wait. */
  void cancel() {
    synchronized (running) {
      running.forEach(Thread::interrupt);
    }
  }

  private void runInTurn(Command command, RunRecord recording, OutputStream printed) {
    running.add(Thread.currentThread());
    try {
      turn.lockInterruptibly();
      try {
        recording.run(command, printed);
      } finally {
        turn.unlock();
      }
    } catch (InterruptedException e) {
      throw new CancellationException("Cancelled");
    } finally {
      synchronized (running) {
        running.remove(Thread.currentThread());
        // The thread still has to reply.
        Thread.interrupted();
      }
    }
  }
}
