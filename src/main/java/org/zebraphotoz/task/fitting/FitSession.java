package org.zebraphotoz.task.fitting;

import java.io.InputStream;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.zebraphotoz.fit.Engine;
import org.zebraphotoz.fit.GalaxyDetail;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.io.catalogue.Catalogue;
import org.zebraphotoz.io.catalogue.CatalogueRow;
import org.zebraphotoz.io.catalogue.CatalogueRows;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.result.RowFitter;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.task.input.Inputs;
import org.zebraphotoz.task.option.FitOptions;

/** A catalogue and a model made ready to fit, prior and all. The opener closes it. */
public final class FitSession implements AutoCloseable {
  private final FitOptions options;
  private final Catalogue catalogue;
  private final PreparedFit prepared;

  private record CataloguePopulation(Catalogue catalogue, int seed, Progress progress)
      implements PreparedFit.Population {
    @Override
    public List<Photometry> sample(SampleKind kind) {
      return kind.of(catalogue, seed, progress);
    }

    /**
     * The choice of kernel shows in the last digits, so it must not depend on the file's format.
     */
    @Override
    public long countUpTo(long most) {
      if (catalogue.rowCount() >= 0) {
        return catalogue.rowCount();
      }
      long count = 0;
      try (CatalogueRows rows = catalogue.rows(List.of())) {
        for (; count <= most && rows.hasNext(); count++) {
          rows.next();
        }
      }
      return count;
    }
  }

  private FitSession(FitOptions options, Catalogue catalogue, PreparedFit prepared) {
    this.options = options;
    this.catalogue = catalogue;
    this.prepared = prepared;
  }

  /** Opens the model and the catalogue, and prepares the engine. Nothing is written. */
  public static FitSession open(FitOptions options, Progress progress, InputStream stdin) {
    Inputs inputs = Inputs.of(options.network(), progress, stdin);
    Model stored = inputs.model(options.model());
    Catalogue catalogue = openCatalogue(options, inputs, stored);
    try {
      requireFixedRedshifts(options, catalogue);
      return new FitSession(
          options,
          catalogue,
          PreparedFit.of(
              options,
              stored.withBands(catalogue.bands()),
              new CataloguePopulation(catalogue, options.work().seed(), progress),
              progress));
    } catch (RuntimeException e) {
      catalogue.close();
      throw e;
    }
  }

  /**
   * Opens the catalogue of a fit that was prepared with these options. Nothing is learned again.
   */
  public static FitSession reopen(FitOptions options, PreparedFit prepared) {
    Inputs inputs = Inputs.of(options.network(), Progress.SILENT, InputStream.nullInputStream());
    return new FitSession(
        options, openCatalogue(options, inputs, inputs.model(options.model())), prepared);
  }

  private static Catalogue openCatalogue(FitOptions options, Inputs inputs, Model stored) {
    return Inputs.withClassPriors(
        inputs.describedCatalogue(options.catalogue(), stored), options.model().classes());
  }

  /** Fails if rows are to be fitted at their known redshifts, and the catalogue has none. */
  public static void requireFixedRedshifts(FitOptions options, Catalogue catalogue) {
    if (options.fixedRedshift() && !catalogue.hasZSpec()) {
      throw new InputException(
          "fixz=true needs redshifts, and "
              + catalogue.name()
              + " has no column that evidently holds them. Name it with zspec=.");
    }
  }

  public Catalogue catalogue() {
    return catalogue;
  }

  public PreparedFit prepared() {
    return prepared;
  }

  public Engine engine() {
    return prepared.engine();
  }

  public Model model() {
    return prepared.model();
  }

  /** The details of one row, counted from 0. Reads the catalogue up to that row. */
  public GalaxyDetail explain(long row) {
    return explain(List.of(row)).get(0);
  }

  /** The details of several rows, in the order asked, from one pass over the catalogue. */
  public List<GalaxyDetail> explain(List<Long> wanted) {
    Set<Long> left = new HashSet<>(wanted);
    Map<Long, GalaxyDetail> details = new HashMap<>();
    try (CatalogueRows rows = catalogue.rows(List.of())) {
      for (long index = 0; !left.isEmpty() && rows.hasNext(); index++) {
        CatalogueRow row = rows.next();
        if (left.remove(index)) {
          details.put(index, refit(row.photometry(), row.zSpec()));
        }
      }
    }
    if (!left.isEmpty()) {
      throw new InputException(
          catalogue.name() + " has no row " + left.iterator().next() + ", counting from 0.");
    }
    return wanted.stream().map(index -> Objects.requireNonNull(details.get(index))).toList();
  }

  @Override
  public void close() {
    catalogue.close();
  }

  FitOptions options() {
    return options;
  }

  RowFitter rowFitter() {
    return prepared.rowFitter(options, catalogue);
  }

  /** A galaxy of the result, fitted again. At a fixed redshift its curves hold no p(z). */
  GalaxyDetail refit(Photometry observed, double zSpec) {
    return options.fixedRedshift()
        ? GalaxyDetail.at(engine(), observed, zSpec)
        : GalaxyDetail.of(engine(), observed).withZSpec(engine(), observed, zSpec);
  }
}
