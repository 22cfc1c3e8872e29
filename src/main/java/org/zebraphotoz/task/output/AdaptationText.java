package org.zebraphotoz.task.output;

import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.zebraphotoz.learn.adapt.Adaptation;
import org.zebraphotoz.learn.adapt.BandFault;
import org.zebraphotoz.learn.adapt.MixedAdaptation;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.ObjectClass;
import org.zebraphotoz.support.Text;

/** What was learned from a catalogue's photometry, in words. */
public final class AdaptationText {
  public static final String TOO_FEW =
      Text.format(
          "Not adapted to this catalogue: that takes %d different rows that can be fitted in %d or"
              + " more bands.",
          Adaptation.MIN_GALAXIES, Adaptation.MIN_BANDS);

  private static final String ROW = "  %-10s %-19s %-15s %s";
  private static final String KEPT = "as given";

  private AdaptationText() {}

  public static String describe(MixedAdaptation.Result result) {
    String galaxies =
        result
            .galaxies()
            .map(AdaptationText::describe)
            .orElse(
                result.classified() > 0
                    ? "Too few rows are galaxies to adapt the galaxy model to."
                    : TOO_FEW);
    return result.classified() == 0
        ? galaxies
        : galaxies
            + result.model().objectClasses().stream()
                .map(
                    each ->
                        Text.format(
                            "%.1f%% %s",
                            100 * each.prior(),
                            each.kind() == ObjectClass.Kind.STAR ? "stars" : "AGN"))
                .collect(
                    Collectors.joining(
                        " and ",
                        Text.format("\n  Of %s, ", Text.count(result.classified(), "row")),
                        " are expected; the shares follow magnitude."));
  }

  public static String describe(Adaptation.Result result) {
    StringJoiner text = new StringJoiner("\n");
    text.add(
        Text.format(
            "Adapted to the photometry of %s, without their redshifts (adapt=none turns this off):",
            Text.count(result.galaxies(), "row")));
    if (!result.parts().equals(Set.of(Adaptation.Part.PRIOR))) {
      text.add(Text.format(ROW, "band", "added to magnitudes", "floor", "errors x"));
      result.bands().forEach(band -> text.add(Text.format(ROW, cells(band).toArray())));
    }
    if (result.parts().contains(Adaptation.Part.PRIOR)) {
      text.add("  " + prior(result));
    }
    result.faults().forEach(fault -> text.add(warning(fault)));
    return text.toString();
  }

  static String prior(Adaptation.Result result) {
    return Text.format(
        "The prior's median redshift at magnitude %.1f went from %.2f to %.2f.",
        result.medianMag(), result.expectedMedianZ(), result.medianZ());
  }

  public static String warning(BandFault fault) {
    if (fault instanceof BandFault.Exchanged bands) {
      return Text.format(
          "Warning: bands %s and %s fit better with each other's columns. Check their pairing and"
              + " their curves; until then, do not trust these redshifts.",
          bands.one().name(), bands.other().name());
    }
    if (fault instanceof BandFault.Offset offset) {
      String band = offset.band().name();
      return Text.format(
              "Warning: band %s is %.2f mag too %s, which is no error of calibration. ",
              band, Math.abs(offset.mag()), offset.mag() > 0 ? "bright" : "faint")
          + (offset.looksLikeVega()
              ? Text.format(
                  "It looks like a Vega magnitude: if so, give its AB minus Vega as offset.%s="
                      + " (about %.1f).",
                  band, offset.abMinusVega())
              : "Check its column, unit, aperture and curve.");
    }
    Band band = ((BandFault.Scatter) fault).band();
    return Text.format(
        "Warning: band %s misses the fits by %.0f%% or more, so it hardly counts. Check its column"
            + " and its curve, or leave it out with bands=.",
        band.name(), 100 * band.floor());
  }

  /** The band, and its zero point, floor and factor with their errors. */
  static List<String> cells(Adaptation.BandResult result) {
    Band band = result.band();
    double scale = band.calibration().errorScale();
    return List.of(
        band.name(),
        result.zeroPointErrorMag().isPresent()
            ? Text.format(
                "%+.3f +- %.3f", result.changeMag(), result.zeroPointErrorMag().getAsDouble())
            : KEPT,
        result
            .errorUncertainty()
            .map(error -> Text.format("%.3f +- %.3f", band.floor(), band.floor() * error.lnFloor()))
            .orElse(KEPT),
        result
            .errorUncertainty()
            .map(error -> Text.format("%.2f +- %.2f", scale, scale * error.lnScale()))
            .orElse(KEPT));
  }
}
