package org.zebraphotoz.model.template;

import org.jspecify.annotations.Nullable;
import org.zebraphotoz.spectra.Magnitudes;
import org.zebraphotoz.support.Text;

/**
 * The emission lines and dust of a grid template, whose spectrum is (template + lineScale lines)
 * 10^(-0.4 E(B-V) k).
 *
 * @param screen null where there is no dust
 * @param lineScale what {@link NebularLines} are multiplied by; 0 for none
 */
public record DustAndLines(Dust.@Nullable Screen screen, double ebv, double lineScale) {
  public static final DustAndLines NONE = new DustAndLines(null, 0, 0);

  /** What it adds to a grid template's name. */
  String suffix() {
    return (lineScale == 0 ? "" : "+lines" + Text.number(lineScale))
        + (screen == null ? "" : "+" + screen.name() + Text.number(ebv));
  }

  /** The share of the light that the dust lets through. */
  double transmission(double restA) {
    return screen == null ? 1 : Magnitudes.fluxRatio(ebv * screen.k().heldAt(restA));
  }
}
