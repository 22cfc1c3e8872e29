package org.zebraphotoz.model;

import java.util.List;
import java.util.stream.DoubleStream;
import org.zebraphotoz.model.redshift.RedshiftGrid;
import org.zebraphotoz.model.redshift.RedshiftRange;
import org.zebraphotoz.model.template.BinnedTemplates;
import org.zebraphotoz.spectra.BandWeights;
import org.zebraphotoz.spectra.Igm;
import org.zebraphotoz.spectra.Passband;

/** A model's fluxes through filters at rest, in the layout of a {@link FluxGrid}. Immutable. */
public final class RestFluxes {
  /** Evolution is smooth, so a few redshifts hold it. */
  private static final double EVOLUTION_STEP = 0.05;

  private final RedshiftGrid redshifts;
  private final int bandCount;
  private final int width;
  private final double[] fluxes;

  public RestFluxes(Model model, List<Band> filters) {
    RedshiftRange range = model.physics().redshifts();
    WavelengthCoverage.check(filters, model.templates().originals(), 0, 0);
    RedshiftGrid smooth =
        new RedshiftRange(
                range.min(),
                range.max(),
                model.templates().isTrained() ? EVOLUTION_STEP : 100,
                RedshiftRange.Spacing.LOG)
            .grid();
    // A node on either side of each change of spectrum keeps it a step.
    this.redshifts =
        new RedshiftGrid(
            DoubleStream.concat(
                    DoubleStream.of(smooth.values()),
                    DoubleStream.of(model.templates().changesZ())
                        .flatMap(z -> DoubleStream.of(z, Math.nextUp(z))))
                .sorted()
                .distinct()
                .toArray());
    this.bandCount = filters.size();
    this.width = filters.size() * (1 + model.templates().modeCount());
    List<Passband> passbands = filters.stream().map(Band::passband).toList();
    BinnedTemplates templates =
        new BinnedTemplates(model.templates(), BinnedTemplates.latticeFor(passbands, 0));
    List<BandWeights> weights = templates.weights(passbands, 0, Igm.NONE);
    this.fluxes = new double[templates.gridTemplates().size() * redshifts.size() * width];
    for (int cell = 0; cell < fluxes.length / width; cell++) {
      templates.fluxes(
          cell / redshifts.size(),
          redshifts.z(cell % redshifts.size()),
          weights,
          fluxes,
          cell * width);
    }
  }

  public int bandCount() {
    return bandCount;
  }

  /** The columns of a grid template as it is at a redshift. */
  public double[] columnsAt(int template, double z) {
    int step = redshifts.stepOf(z);
    double share = redshifts.share(step, z);
    int at = (template * redshifts.size() + step) * width;
    double[] columns = new double[width];
    for (int i = 0; i < width; i++) {
      columns[i] = (1 - share) * fluxes[at + i] + share * fluxes[at + width + i];
    }
    return columns;
  }
}
