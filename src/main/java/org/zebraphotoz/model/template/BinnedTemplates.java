package org.zebraphotoz.model.template;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.zebraphotoz.spectra.BandWeights;
import org.zebraphotoz.spectra.Igm;
import org.zebraphotoz.spectra.Lattice;
import org.zebraphotoz.spectra.Passband;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Limits;

/**
 * A template set averaged on a lattice, each grid template with unit f_nu in rest-frame B.
 * Immutable.
 */
public final class BinnedTemplates {
  private static final double[][] NO_MODES = {};

  private final TemplateSet set;
  private final List<GridTemplate> gridTemplates;
  private final Lattice lattice;
  private final BandWeights.Maker weights;
  private final BandWeights restB;
  private final double[] changesZ;

  /** The grid templates up to each of those redshifts, and then beyond the last. */
  private final List<List<Binned>> binned = new ArrayList<>();

  private record Binned(
      double[] spectrum, double[] evolution, double[][] modes, double intrinsicRatioV) {
    static Binned rigid(double[] spectrum, double intrinsicRatioV) {
      return new Binned(spectrum, new double[0], NO_MODES, intrinsicRatioV);
    }
  }

  /** The lattice must cover rest-frame B, and V too where there are lines or dust. */
  public BinnedTemplates(TemplateSet set, Lattice lattice) {
    this.set = set;
    this.gridTemplates = set.gridTemplates();
    this.lattice = lattice;
    this.weights = new BandWeights.Maker(lattice);
    this.restB = weights.at(List.of(Passband.BESSELL_B), 0, Igm.NONE).get(0);
    this.changesZ = set.changesZ();
    Limits.requireMemory(
        8.0 * gridTemplates.size() * lattice.size() * (changesZ.length + 1),
        "The templates",
        "Use fewer templates or interpolants");
    for (double z : changesZ) {
      binned.add(binAt(z));
    }
    binned.add(binAt(Double.POSITIVE_INFINITY));
  }

  private List<Binned> binAt(double z) {
    double[] centresA = lattice.centresA();
    List<List<Binned>> basic =
        set.sequences().stream()
            .map(s -> s.templates().stream().map(t -> bin(t.at(z), centresA)).toList())
            .toList();
    List<Binned> all = new ArrayList<>();
    Map<Template, double[]> lines = new HashMap<>();
    for (GridTemplate gridTemplate : gridTemplates) {
      List<Binned> sequence = basic.get(gridTemplate.sequence());
      Binned left = sequence.get(gridTemplate.left());
      Binned intrinsic =
          gridTemplate.weight() == 0
              ? left
              : mixed(gridTemplate, left, sequence.get(gridTemplate.left() + 1));
      all.add(
          gridTemplate.dustAndLines().equals(DustAndLines.NONE)
              ? intrinsic
              : withDustAndLines(gridTemplate, z, intrinsic.spectrum(), centresA, lines));
    }
    return all;
  }

  private Binned binned(int gridTemplate, double z) {
    int found = Arrays.binarySearch(changesZ, z);
    return binned.get(found >= 0 ? found : -found - 1).get(gridTemplate);
  }

  /** The lattice that holds rest-frame U to V, and the passbands from z = 0 to {@code zMax}. */
  public static Lattice latticeFor(List<Passband> passbands, double zMax) {
    double fromA = 3000;
    double toA = 7100;
    for (Passband passband : passbands) {
      fromA = Math.min(fromA, passband.photonResponse().firstA() / (1 + zMax));
      toA = Math.max(toA, passband.photonResponse().lastA());
    }
    return Lattice.covering(fromA, toA);
  }

  public List<GridTemplate> gridTemplates() {
    return gridTemplates;
  }

  public Lattice lattice() {
    return lattice;
  }

  public List<BandWeights> weights(List<Passband> passbands, double z, Igm igm) {
    return weights.at(passbands, z, igm);
  }

  /** A grid template's f_lambda at a redshift. The array may be shared and must not be changed. */
  public double[] spectrum(int gridTemplate, double z) {
    Binned own = binned(gridTemplate, z);
    LearnedCorrection correction = set.templateOf(gridTemplates.get(gridTemplate)).correction();
    if (correction == null || own.evolution().length == 0) {
      return own.spectrum();
    }
    double evolutionFactor = correction.evolutionFactor(z);
    double[] evolved = new double[lattice.size()];
    Arrays.setAll(evolved, k -> own.spectrum()[k] * Math.exp(evolutionFactor * own.evolution()[k]));
    return normalised(evolved, gridTemplates.get(gridTemplate).name());
  }

  /** A grid template's V light before lines and dust, over that after. */
  public double intrinsicRatioV(int gridTemplate, double z) {
    return binned(gridTemplate, z).intrinsicRatioV();
  }

  /**
   * The relative scatter modes of a grid template. The arrays are shared and must not be changed.
   */
  public double[][] modes(int gridTemplate) {
    return binned(gridTemplate, 0).modes();
  }

  /** What a grid template's modes are multiplied by at a redshift. */
  public double scatterGain(int gridTemplate, double z) {
    LearnedCorrection correction = set.templateOf(gridTemplates.get(gridTemplate)).correction();
    return correction == null ? 1 : correction.scatterGain(z);
  }

  /**
   * Writes a grid template's fluxes: those of its spectrum in each band, then those of each mode in
   * turn.
   */
  public void fluxes(int gridTemplate, double z, List<BandWeights> bands, double[] out, int at) {
    Binned own = binned(gridTemplate, z);
    LearnedCorrection correction = set.templateOf(gridTemplates.get(gridTemplate)).correction();
    if (correction == null || own.evolution().length == 0) {
      for (int b = 0; b < bands.size(); b++) {
        out[at + b] = bands.get(b).flux(own.spectrum());
      }
      return;
    }
    double evolutionFactor = correction.evolutionFactor(z);
    double scale = 1 / sum(fluxByBin(restB, own, evolutionFactor));
    double gain = scale * correction.scatterGain(z);
    for (int b = 0; b < bands.size(); b++) {
      double[] fluxByBin = fluxByBin(bands.get(b), own, evolutionFactor);
      out[at + b] = scale * sum(fluxByBin);
      BandWeights light = new BandWeights(bands.get(b).from(), fluxByBin);
      for (int j = 0; j < own.modes().length; j++) {
        out[at + (j + 1) * bands.size() + b] = gain * light.flux(own.modes()[j]);
      }
    }
  }

  /** The flux of an evolved template in each bin of a band. */
  private static double[] fluxByBin(BandWeights band, Binned own, double evolutionFactor) {
    double[] fluxByBin = band.weights().clone();
    double[] spectrum = own.spectrum();
    double[] evolution = own.evolution();
    int from = band.from();
    for (int k = 0; k < fluxByBin.length; k++) {
      // exp(x) as the series for exp(x / 16), squared four times: within 1e-5 for |x| up to 2,
      // and much quicker.
      double y = evolutionFactor * evolution[from + k] / 16;
      double gain = 1 + y * (1 + y * (0.5 + y * (1.0 / 6 + y * (1.0 / 24))));
      gain *= gain;
      gain *= gain;
      gain *= gain;
      fluxByBin[k] *= spectrum[from + k] * gain * gain;
    }
    return fluxByBin;
  }

  private static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  private Binned bin(Template template, double[] centresA) {
    double[] spectrum = lattice.average(template.spectrum());
    LearnedCorrection correction = template.correction();
    if (correction == null) {
      return Binned.rigid(normalised(spectrum, template.name()), 1);
    }
    double[] shape = correction.shape().heldAt(centresA);
    Arrays.setAll(spectrum, k -> spectrum[k] * Math.exp(shape[k]));
    return new Binned(
        normalised(spectrum, template.name()),
        correction.evolution().heldAt(centresA),
        correction.modes().stream().map(mode -> mode.heldAt(centresA)).toArray(double[][]::new),
        1);
  }

  /**
   * Adds a grid template's lines and reddens it. Each template's lines are cached in {@code lines}.
   */
  private Binned withDustAndLines(
      GridTemplate gridTemplate,
      double z,
      double[] intrinsic,
      double[] centresA,
      Map<Template, double[]> lines) {
    DustAndLines dustAndLines = gridTemplate.dustAndLines();
    double[] spectrum = intrinsic.clone();
    for (int side = 0; side < 2; side++) {
      double share =
          dustAndLines.lineScale()
              * (side == 0 ? 1 - gridTemplate.weight() : gridTemplate.weight());
      if (share > 0 && set.takesLinesAt(gridTemplate.left() + side, z)) {
        double[] added =
            lines.computeIfAbsent(
                set.sequences()
                    .get(gridTemplate.sequence())
                    .templates()
                    .get(gridTemplate.left() + side)
                    .at(z),
                this::lines);
        Arrays.setAll(spectrum, k -> spectrum[k] + share * added[k]);
      }
    }
    Arrays.setAll(spectrum, k -> spectrum[k] * dustAndLines.transmission(centresA[k]));
    BandWeights restV = weights.at(List.of(Passband.BESSELL_V), 0, Igm.NONE).get(0);
    double intrinsicRatioV = restV.flux(intrinsic) / restV.flux(spectrum);
    return Binned.rigid(normalised(spectrum, gridTemplate.name()), intrinsicRatioV);
  }

  /** On the scale of the normalised template. */
  private double[] lines(Template template) {
    double fluxB = restB.flux(lattice.average(template.spectrum()));
    return lattice.average(NebularLines.of(template.spectrum()).times(1 / fluxB));
  }

  private Binned mixed(GridTemplate gridTemplate, Binned left, Binned right) {
    double[] spectrum = new double[lattice.size()];
    Arrays.setAll(spectrum, k -> gridTemplate.mix(left.spectrum()[k], right.spectrum()[k]));
    return Binned.rigid(normalised(spectrum, gridTemplate.name()), 1);
  }

  private double[] normalised(double[] spectrum, String name) {
    double fluxB = restB.flux(spectrum);
    if (!(fluxB > 0)) {
      throw new InputException(
          "Template "
              + name
              + " has no flux in rest-frame B (3600 to 5600 Angstrom), where templates are"
              + " normalised. Check the unit of its wavelengths, or leave it out.");
    }
    for (int k = 0; k < spectrum.length; k++) {
      spectrum[k] /= fluxB;
    }
    return spectrum;
  }
}
