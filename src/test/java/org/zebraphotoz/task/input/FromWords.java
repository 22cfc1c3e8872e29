package org.zebraphotoz.task.input;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.zebraphotoz.io.catalogue.Catalogue;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.template.Template;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.task.option.BandOptions;
import org.zebraphotoz.task.option.CatalogueOptions;
import org.zebraphotoz.task.option.Combinations;
import org.zebraphotoz.task.option.NetworkOptions;
import org.zebraphotoz.task.option.SourceOptions;
import org.zebraphotoz.task.option.TemplateOptions;
import org.zebraphotoz.task.param.Run;
import org.zebraphotoz.task.param.Settings;
import uk.ac.starlink.table.StarTable;

/** Opens inputs from a run's words, as a job does. */
public final class FromWords {
  private FromWords() {}

  static Inputs inputs(Run run) {
    Combinations.of(run.settings()).checkWords();
    return Inputs.of(NetworkOptions.of(run.settings()), run.progress(), run.stdin());
  }

  static List<Band> bands(Run run, List<Band> modelBands, double defaultFloor) {
    return inputs(run).bands(BandOptions.of(run.settings()), modelBands, defaultFloor);
  }

  static Catalogue catalogue(Run run) {
    return inputs(run).catalogue(CatalogueOptions.of(run.settings()), List.of(), 0);
  }

  static StarTable table(Run run) {
    return inputs(run).table(SourceOptions.of(run.settings()));
  }

  public static StarTable table(String location) {
    Settings none = Settings.parse("test", List.of(), List.of());
    return Inputs.of(NetworkOptions.of(none), Progress.SILENT, InputStream.nullInputStream())
        .table(location);
  }

  static Optional<List<Template>> templates(Run run) {
    return inputs(run).templates(TemplateOptions.of(run.settings()));
  }

  static List<Template> templates(String location, Run run) {
    return inputs(with(run, "templates", location))
        .spectra(location, TemplateOptions.of(run.settings()));
  }

  static Curve curve(String location, Run run) {
    return inputs(run).curve(location);
  }

  static List<Band> filters(String location, Run run) {
    return inputs(run).filters(location);
  }

  static Path localCopy(String location, Run run) {
    return inputs(run).locations().localCopy(location);
  }

  static Run with(Run run, String name, String value) {
    return new Run(run.settings().with(name, value), run.progress(), run.stdin(), run.stdout());
  }
}
