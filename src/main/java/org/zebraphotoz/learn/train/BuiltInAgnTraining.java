package org.zebraphotoz.learn.train;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.zebraphotoz.learn.mixture.TrainingSurvey;
import org.zebraphotoz.model.LikelihoodShape;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.ObjectClass;
import org.zebraphotoz.model.Provenance;
import org.zebraphotoz.model.TrainingRange;
import org.zebraphotoz.model.prior.TabulatedPrior;
import org.zebraphotoz.model.redshift.RedshiftGrid;
import org.zebraphotoz.model.redshift.RedshiftRange;
import org.zebraphotoz.model.template.BinnedTemplates;
import org.zebraphotoz.model.template.StarAndQuasarTemplates;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Workers;

/** How the built-in model of AGN is trained: on one survey's quasars, for use on any other. */
public final class BuiltInAgnTraining {
  /** The prior is tabulated here, and held beyond. */
  private static final double FIRST_MAG = 16;

  private static final int MAGNITUDES = 8;

  /**
   * The share of the prior that is analytic, since the survey chose its quasars by colour. It grows
   * past the faintest of them.
   */
  private static final double ANALYTIC_SHARE = 0.1;

  private static final double MOST_ANALYTIC_SHARE = 0.6;
  private static final double ANALYTIC_SHARE_PER_MAG = 0.3;

  private static final double FLOOR = 0.025;

  private BuiltInAgnTraining() {}

  /** The analytic quasars, without bands. */
  public static Model start() {
    return Model.of(List.of(), StarAndQuasarTemplates.quasars());
  }

  /**
   * The result keeps what was learned of quasars, and nothing of the survey: no band and no row.
   * Release 1's method never changes, so this can always be repeated.
   */
  public static Model train(TrainingSurvey quasars, Workers workers, Progress progress) {
    TrainingResult result =
        new Release1Trainer(
                start(),
                List.of(quasars),
                new Trainer.Options(Structure.SMOOTH, 1, List.of()),
                workers,
                progress)
            .train();
    Model model = result.shared();
    return model
        .withPrior(prior(model))
        .withLikelihood(
            new LikelihoodShape(
                model.likelihood().tailDof(), model.likelihood().temperature(), FLOOR))
        .withProvenance(
            Provenance.NONE.then(
                "Built in: zebra's analytic quasars, trained on those of SDSS DR5 (Schneider et al."
                    + " 2007)"));
  }

  /**
   * The trained prior falls back on one of galaxies, so it is only looked up where it has quasars.
   */
  private static TabulatedPrior prior(Model model) {
    TabulatedPrior trained = Objects.requireNonNull(model.prior());
    TrainingRange range = Objects.requireNonNull(model.trainingRange());
    BinnedTemplates templates =
        new BinnedTemplates(model.templates(), BinnedTemplates.latticeFor(List.of(), 0));
    RedshiftGrid redshifts = new RedshiftRange(0, 12, 0.03, RedshiftRange.Spacing.LOG).grid();
    double faintestMag = range.faintestMag() - 1;
    List<TabulatedPrior> tables = new ArrayList<>();
    for (int m = 0; m < MAGNITUDES; m++) {
      double mag = FIRST_MAG + m;
      double share =
          Math.min(
              MOST_ANALYTIC_SHARE,
              ANALYTIC_SHARE + ANALYTIC_SHARE_PER_MAG * Math.max(0, mag - faintestMag));
      double[] density =
          trained.density(
              templates, redshifts, Math.max(range.brightestMag() + 1, Math.min(faintestMag, mag)));
      double[] analytic = ObjectClass.agnDensity(templates, redshifts, mag);
      Arrays.setAll(density, cell -> (1 - share) * density[cell] + share * analytic[cell]);
      tables.add(TabulatedPrior.of(templates, redshifts, density));
    }
    return new TabulatedPrior(
        tables.get(0).rows(),
        redshifts.values(),
        tables.stream().map(table -> table.densities()[0]).toArray(float[][]::new),
        new TabulatedPrior.Dependence(range.referenceA(), FIRST_MAG, 1));
  }
}
