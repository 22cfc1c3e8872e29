package org.zebraphotoz.task;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.zebraphotoz.fit.FitDetail;
import org.zebraphotoz.fit.kernel.KernelKind;
import org.zebraphotoz.io.catalogue.Catalogue;
import org.zebraphotoz.io.catalogue.CatalogueRow;
import org.zebraphotoz.io.catalogue.CatalogueRows;
import org.zebraphotoz.result.FlagTally;
import org.zebraphotoz.result.RowFitter;
import org.zebraphotoz.support.Workers;

/** The fit task. */
public final class FitJob implements Job {
  /** What is estimated. */
  public enum Mode {
    BAYES,
    ML
  }

  public static final Parameter<Mode> MODE =
      Parameter.choice("mode", Mode.class, "Bayesian redshifts, or maximum likelihood.")
          .orElse("bayes");
  public static final Parameter<Boolean> FIX_Z =
      Parameter.flag(
          "fixz",
          "Fit each row at its own redshift (see zspec), by maximum likelihood. Rows without one"
              + " are flagged.");
  public static final Parameter<Boolean> PZ =
      Parameter.flag(
          "pz",
          "Add p(z) as the array column pz, with its redshifts in the table parameter zgrid. In ML"
              + " it is the likelihood summed over templates.");
  public static final Parameter<String> PZ_OUT =
      Parameter.output(
          "pzout", "FILE", "Write p(z) as a qp FITS file, averaged onto an even grid.");
  public static final Parameter<Double> PZ_STEP =
      Parameter.number("pzstep", 1e-4, 1, "The redshift step of pzout.").orElse("0.01");
  public static final Parameter<String> CUBE_OUT =
      Parameter.output(
          "cubeout",
          "FILE",
          "Write each row's whole posterior (in ML, its likelihood) over redshift and template as a"
              + " FITS cube.");
  public static final Parameter<Boolean> MODEL_MAGS =
      Parameter.flag("modelmags", "Add the model magnitude and the residual in each band.");
  public static final Parameter<KernelKind> KERNEL =
      Parameter.choice(
              "kernel",
              KernelKind.class,
              "The code that does the work; they differ only in rounding. vector uses the Vector"
                  + " API, where this JVM can; loops starts sooner; auto takes loops for up to some"
                  + " thousands of rows, and else vector; plain is the slow double-precision twin.")
          .orElse("auto");

  @Override
  public String name() {
    return "fit";
  }

  @Override
  public String summary() {
    return "Estimate each galaxy's redshift, with its errors.";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return Common.join(
        List.of(Inputs.IN, Inputs.FILTERS),
        Outputs.PARAMETERS,
        List.of(MODE, FIX_Z, PZ, PZ_OUT, PZ_STEP, CUBE_OUT, MODEL_MAGS, Reports.REPORT),
        Priors.PARAMETERS,
        List.of(Models.OUT_MODEL),
        Common.catalogueAndModel(),
        List.of(KERNEL));
  }

  @Override
  public void run(Run run) {
    try (FitSession session = FitSession.open(run);
        Workers workers = Common.workers(run.settings());
        FitOutputs outputs = new FitOutputs(run, session)) {
      FlagTally tally = new FlagTally();
      Catalogue catalogue = session.catalogue();
      try (CatalogueRows rows = catalogue.rows(List.of())) {
        Iterator<List<FitOutputs.Row>> fitted =
            workers.stream(
                batches(rows, outputs.rowsPerBatch()),
                batch -> batch.stream().map(outputs::fit).toList());
        while (fitted.hasNext()) {
          for (FitOutputs.Row row : fitted.next()) {
            outputs.accept(row);
            tally.add(row.flags());
          }
          run.progress().advance("Fitting", tally.rows(), catalogue.rowCount());
        }
        run.progress().note(rows.tally());
      }
      outputs.finish();
      if (run.settings().has(Models.OUT_MODEL)) {
        Models.save(run, session.model());
      }
      outputs.commit();
      Outputs.noteWritten(run);
      run.progress().note(tally.describe());
      outputs.writeReport();
    }
  }

  private static Iterator<List<CatalogueRow>> batches(CatalogueRows rows, int size) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return rows.hasNext();
      }

      @Override
      public List<CatalogueRow> next() {
        List<CatalogueRow> batch = new ArrayList<>(size);
        while (batch.size() < size && rows.hasNext()) {
          batch.add(rows.next());
        }
        return batch;
      }
    };
  }

  static RowFitter.Options rowOptions(Settings settings) {
    Set<FitDetail> details = EnumSet.noneOf(FitDetail.class);
    if (settings.has(PZ_OUT)) {
      details.add(FitDetail.DENSITY);
    }
    if (settings.has(CUBE_OUT)) {
      details.add(FitDetail.JOINT_DENSITY);
    }
    return new RowFitter.Options(
        settings.get(FIX_Z), settings.get(MODEL_MAGS), settings.get(PZ), details);
  }
}
