package org.zebraphotoz.task;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.catalogue.Catalogue;
import org.zebraphotoz.io.catalogue.Recipe;
import org.zebraphotoz.io.model.ModelFile;
import org.zebraphotoz.io.table.TableFile;
import org.zebraphotoz.learn.PhotometrySample;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.support.Progress;

/** Reads any part of a catalogue as the first was read, in any process. Thread-safe. */
public final class PartReader implements Serializable {
  private static final long serialVersionUID = 1;

  private final String[] words;
  private final Recipe recipe;
  private final byte[] modelFile;
  private transient @Nullable Model model;

  PartReader(Settings settings, Recipe recipe, Model model) {
    this.words = settings.words().toArray(String[]::new);
    this.recipe = recipe;
    this.modelFile = ModelFile.toBytes(model);
  }

  /** The part's share of the objects that a prior is iterated on. */
  public PartSample sample(Part part) {
    Run run = run(Progress.SILENT);
    PhotometrySample sample = Priors.newSample(run.settings());
    try (Catalogue catalogue = open(part)) {
      Passes.read(
          run,
          catalogue,
          "Sampling for the prior",
          List.of(),
          row -> sample.offer(row.photometry()));
    }
    return PartSample.of(part.index(), sample.objects());
  }

  /** The sample of the parts of both. Samples may be merged in any order. */
  public PartSample merge(PartSample one, PartSample other) {
    return one.merge(other, Priors.newSample(run(Progress.SILENT).settings()));
  }

  /** The caller closes it. */
  Catalogue open(Part part) {
    TableFile table = part.open();
    try {
      return MilkyWay.corrected(
          recipe.apply(table, model().bands()), run(Progress.SILENT).settings());
    } catch (RuntimeException e) {
      table.close();
      throw e;
    }
  }

  Run run(Progress progress) {
    return Run.withoutStreams(new FitJob().parse(List.of(words)), progress);
  }

  synchronized Model model() {
    if (model == null) {
      try {
        model = ModelFile.read(new ByteArrayInputStream(modelFile), "of this job");
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return model;
  }
}
