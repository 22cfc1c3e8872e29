package org.zebraphotoz.model.prior;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.model.redshift.RedshiftGrid;
import org.zebraphotoz.model.template.BinnedTemplates;
import org.zebraphotoz.model.template.GridTemplate;

/**
 * A learned prior: linear between its magnitudes and redshifts, and held beyond them.
 *
 * @param rows the grid templates that it was learned for
 * @param z two or more ascending redshifts
 * @param densities for each magnitude, the density at {@code row * z.length + node}
 * @param dependence null for a prior that does not depend on magnitude, and so has one table
 */
public record TabulatedPrior(
    List<Row> rows, double[] z, float[][] densities, @Nullable Dependence dependence)
    implements Prior {
  /** The magnitudes at which a fit looks up any prior. It is held beyond them. */
  public static final double FIRST_MAG = 12;

  public static final double STEP_MAG = 0.5;
  public static final int MAGNITUDES = 43;

  /** What a grid template is recognised by. */
  public record Row(String name, int sequence, double type) {
    public static Row of(GridTemplate template) {
      return new Row(template.name(), template.sequence(), template.type());
    }
  }

  /** The magnitudes of the tables, and the pivot wavelength at which they are measured. */
  public record Dependence(double referenceA, double firstMag, double stepMag) {}

  public TabulatedPrior {
    rows = List.copyOf(rows);
  }

  /** Stores a density that {@link Prior#density} could have returned for the grid. */
  public static TabulatedPrior of(
      BinnedTemplates templates, RedshiftGrid redshifts, double[] density) {

    return new TabulatedPrior(
        templates.gridTemplates().stream().map(Row::of).toList(),
        redshifts.values(),
        new float[][] {floats(density)},
        null);
  }

  /** Stores a prior that depends on magnitude, at the magnitudes that a fit tabulates. */
  public static TabulatedPrior byMagnitude(
      BinnedTemplates templates, RedshiftGrid redshifts, Prior prior) {
    float[][] tables = new float[MAGNITUDES][];
    Arrays.setAll(
        tables, m -> floats(prior.density(templates, redshifts, FIRST_MAG + m * STEP_MAG)));
    return new TabulatedPrior(
        templates.gridTemplates().stream().map(Row::of).toList(),
        redshifts.values(),
        tables,
        new Dependence(prior.referenceA().orElseThrow(), FIRST_MAG, STEP_MAG));
  }

  @Override
  public OptionalDouble referenceA() {
    return dependence == null ? OptionalDouble.empty() : OptionalDouble.of(dependence.referenceA());
  }

  /**
   * Grid templates that the prior was not learned for share the weight of the row nearest in type.
   */
  @Override
  public double[] density(BinnedTemplates templates, RedshiftGrid wanted, double mag) {
    double[] table = at(mag);
    int[] rowOf = templates.gridTemplates().stream().mapToInt(this::rowFor).toArray();
    int[] templatesPerRow = new int[rows.size()];
    Arrays.stream(rowOf).forEach(row -> templatesPerRow[row]++);
    RedshiftGrid own = new RedshiftGrid(z);

    double[] density = new double[rowOf.length * wanted.size()];
    for (int node = 0; node < wanted.size(); node++) {
      int step = own.stepOf(wanted.z(node));
      double share = own.share(step, wanted.z(node));
      for (int template = 0; template < rowOf.length; template++) {
        int at = rowOf[template] * z.length + step;
        density[template * wanted.size() + node] =
            ((1 - share) * table[at] + share * table[at + 1]) / templatesPerRow[rowOf[template]]
                + Float.MIN_NORMAL;
      }
    }
    return Prior.normalised(density, wanted);
  }

  /** n(z) at a magnitude: the density summed over the rows. */
  public double[] byRedshift(double mag) {
    double[] table = at(mag);
    double[] sum = new double[z.length];
    for (int i = 0; i < table.length; i++) {
      sum[i % z.length] += table[i];
    }
    return sum;
  }

  /** The table at a magnitude. */
  public double[] at(double mag) {
    double position = dependence == null ? 0 : (mag - dependence.firstMag()) / dependence.stepMag();
    double held = Math.max(0, Math.min(densities.length - 1, position));
    float[] below = densities[(int) held];
    float[] above = densities[(int) Math.ceil(held)];
    double share = held - Math.floor(held);
    return IntStream.range(0, below.length)
        .mapToDouble(i -> (1 - share) * below[i] + share * above[i])
        .toArray();
  }

  /** A density as it is stored. */
  public static float[] floats(double[] density) {
    float[] table = new float[density.length];
    for (int i = 0; i < table.length; i++) {
      table[i] = (float) density[i];
    }
    return table;
  }

  private int rowFor(GridTemplate template) {
    int best = 0;
    double bestDistance = Double.POSITIVE_INFINITY;
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      double distance =
          Math.abs(row.type() - template.type())
              + (row.sequence() == template.sequence() ? 0 : 1e4);
      if (distance == 0 && row.name().equals(template.name())) {
        return i;
      }
      if (distance < bestDistance) {
        best = i;
        bestDistance = distance;
      }
    }
    return best;
  }
}
