package org.zebraphotoz.task.cluster;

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
import org.zebraphotoz.model.Model;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.task.fitting.SampleKind;
import org.zebraphotoz.task.input.Inputs;
import org.zebraphotoz.task.option.FitOptions;
import org.zebraphotoz.task.option.ModelOptions;
import org.zebraphotoz.task.option.WorkOptions;
import org.zebraphotoz.task.param.Settings;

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

  /** The part's share of a sample. */
  public PartSample sample(Part part, SampleKind kind) {
    try (Catalogue catalogue = open(part)) {
      return PartSample.of(kind, part.index(), kind.of(catalogue, seed(), Progress.SILENT));
    }
  }

  /** The sample of the parts of both. Samples may be merged in any order. */
  public PartSample merge(PartSample one, PartSample other) {
    return one.merge(other, seed());
  }

  /** The caller closes it. */
  Catalogue open(Part part) {
    TableFile table = part.open();
    try {
      return Inputs.withClassPriors(
          recipe.apply(table, model().bands()).dereddened(), ModelOptions.of(settings()).classes());
    } catch (RuntimeException e) {
      table.close();
      throw e;
    }
  }

  /** Options are not serialisable, so each process makes them again from the words. */
  static Settings parse(String[] words) {
    return Settings.parse(FitOptions.TASK, FitOptions.PARAMETERS, List.of(words));
  }

  Settings settings() {
    return parse(words);
  }

  private int seed() {
    return WorkOptions.of(settings()).seed();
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
