package org.zebraphotoz.cli;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.zebraphotoz.Zebra;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Secrets;
import org.zebraphotoz.task.Jobs;
import org.zebraphotoz.task.output.Outputs;
import org.zebraphotoz.task.output.Screen;
import org.zebraphotoz.task.param.Job;

/** Reads the command line, runs the task, and turns failures into messages and exit codes. */
public final class Main {
  static final int OK = 0;
  static final int BAD_INPUT = 1;
  static final int OUR_FAULT = 2;

  private static final Set<String> HELP_WORDS = Set.of("help", "--help", "-help", "-h");
  private static final String DEBUG_PROPERTY = "zebra.debug";

  private final InputStream stdin;
  private final OutputStream stdout;
  private final PrintStream stderr;
  private final Terminals terminals;

  public Main(InputStream stdin, OutputStream stdout, PrintStream stderr, Terminals terminals) {
    this.stdin = stdin;
    this.stdout = stdout;
    this.stderr = stderr;
    this.terminals = terminals;
  }

  public static void main(String[] args) {
    if (!Boolean.getBoolean(DEBUG_PROPERTY)) {
      Logger.getLogger("").setLevel(Level.SEVERE);
    }
    // Not System.out, which hides a closed pipe or a full disk.
    OutputStream stdout =
        new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), 1 << 16);
    // The launcher filters stderr through a pipe, whose text would reach a terminal out of turn.
    PrintStream stderr =
        Boolean.getBoolean("zebra.terminal.shared")
            ? new PrintStream(
                new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8)
            : System.err;
    System.exit(new Main(System.in, stdout, stderr, Terminals.ofThisProcess()).run(List.of(args)));
  }

  /** Returns the exit code. */
  public int run(List<String> args) {
    try (TerminalProgress progress = new TerminalProgress(stderr, terminals)) {
      dispatch(args, progress);
      progress.repeatWarnings();
      return OK;
    } catch (InputException | CancellationException e) {
      stderr.println(terminals.message("Error: " + e.getMessage()));
      return BAD_INPUT;
    } catch (OutOfMemoryError e) {
      stderr.println(
          "Error: Java ran out of memory. Raise its heap, for example with ZEBRA_OPTS=-Xmx4g.");
      return BAD_INPUT;
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      stderr.println("Internal error, which is zebra's fault: " + Secrets.hide(e.toString()));
      if (Boolean.getBoolean(DEBUG_PROPERTY)) {
        e.printStackTrace(stderr);
      } else {
        stderr.println(
            "Please report it, with what ZEBRA_OPTS=-D" + DEBUG_PROPERTY + "=true then prints.");
      }
      return OUR_FAULT;
    }
  }

  private void dispatch(List<String> args, TerminalProgress progress) {
    if (args.isEmpty()) {
      throw new InputException("Name a task.\n" + Help.overview(terminals));
    }
    String first = args.get(0).toLowerCase(Locale.ROOT);
    if (first.equals("--version") || first.equals("-version")) {
      print("zebra " + Zebra.version());
    } else if (first.equals("--completion")) {
      print(Completion.script(args.subList(1, args.size())));
    } else if (HELP_WORDS.contains(first)) {
      print(
          args.size() == 1
              ? Help.overview(terminals)
              : terminals.wrap(Help.task(Jobs.named(args.get(1)))));
    } else {
      runTask(Jobs.named(first), args.subList(1, args.size()), progress);
    }
  }

  private void runTask(Job job, List<String> args, TerminalProgress progress) {
    for (String word : args) {
      String lower = word.toLowerCase(Locale.ROOT);
      if (HELP_WORDS.contains(lower) || lower.startsWith("help=")) {
        print(
            terminals.wrap(
                lower.startsWith("help=")
                    ? Help.parameter(job, word.substring("help=".length()))
                    : Help.task(job)));
        return;
      }
    }
    List<String> words =
        args.stream()
            .flatMap(
                word ->
                    word.startsWith("@")
                        ? job.parseFile(word.substring(1)).words().stream()
                        : Stream.of(word))
            .toList();
    if (!job.name().equals("samp")) {
      progress.expectWork();
    }
    job.parse(words)
        .run(
            progress,
            stdin,
            terminals.stdout()
                ? new Screen(stdout, terminals.columns(), progress::makeRoom)
                : stdout);
  }

  private void print(String text) {
    Outputs.print(stdout, text);
  }
}
