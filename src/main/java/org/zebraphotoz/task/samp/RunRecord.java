package org.zebraphotoz.task.samp;

import java.io.InputStream;
import java.io.OutputStream;
import java.lang.ref.SoftReference;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.learn.adapt.Adaptation;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.task.fitting.PreparedFit;
import org.zebraphotoz.task.param.Command;
import org.zebraphotoz.task.param.Job;

/** Passes on what a run says, and keeps that and what it learned. Any thread may read it. */
public final class RunRecord implements Progress {
  private final Progress progress;
  private final SourceTable source;
  private final List<String> notes = new CopyOnWriteArrayList<>();
  private volatile Adaptation.@Nullable Result adaptation;
  private volatile @Nullable Model adapted;

  /** An engine is large, and preparing it again gives the same one. */
  private volatile SoftReference<@Nullable PreparedFit> prepared = new SoftReference<>(null);

  public RunRecord(Progress progress, SourceTable source) {
    this.progress = progress;
    this.source = source;
  }

  /** Does a task, with no standard input. */
  public void run(Command command, OutputStream stdout) {
    Job job =
        command.job() instanceof FittingJob fit ? fit.handingOver(this::prepared) : command.job();
    new Command(job, command.settings()).run(this, InputStream.nullInputStream(), stdout);
  }

  @Override
  public void note(String message) {
    String text = source.labelIn(message);
    notes.add(text);
    progress.note(text);
  }

  @Override
  public void advance(String stage, long done, long total) {
    progress.advance(stage, done, total);
  }

  private void prepared(PreparedFit fit) {
    keep(fit);
    adaptation = fit.adaptation().orElse(null);
    adapted = adaptation == null ? null : fit.model();
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  public Optional<Adaptation.Result> adaptation() {
    return Optional.ofNullable(adaptation);
  }

  /** The model that repeats the run's results, if the run adapted one. */
  public Optional<Model> adaptedModel() {
    return Optional.ofNullable(adapted);
  }

  void keep(PreparedFit fit) {
    prepared = new SoftReference<>(fit);
  }

  /** Empty if the result was made elsewhere, or memory ran short. */
  Optional<PreparedFit> kept() {
    return Optional.ofNullable(prepared.get());
  }
}
