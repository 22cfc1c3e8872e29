package org.zebraphotoz.model.template;

import java.util.List;
import java.util.Locale;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.spectra.DustLaw;
import org.zebraphotoz.spectra.Shapes;

/**
 * The reddenings that are tried.
 *
 * @param ebvs the ascending values of E(B-V)
 * @param screens each is tried on its own templates; one that none covers stays as it is
 */
public record Dust(List<Double> ebvs, List<Screen> screens) {
  public static final Dust NONE = new Dust(List.of(), List.of());

  /**
   * A law, and the templates that it reddens.
   *
   * @param k A / E(B-V) against rest wavelength, held beyond its ends
   * @param first counted from 1, as is {@code last}, which is included
   */
  public record Screen(String name, Curve k, int first, int last) {
    public static Screen of(DustLaw law, int first, int last) {
      return new Screen(
          law.name().toLowerCase(Locale.ROOT),
          Curve.of(Shapes.logSpaced(800, 3e5, 0.005), law::k),
          first,
          last);
    }

    boolean covers(int templateFromZero) {
      return templateFromZero + 1 >= first && templateFromZero < last;
    }
  }

  public Dust {
    ebvs = List.copyOf(ebvs);
    screens = List.copyOf(screens);
  }

  public boolean isOn() {
    return !ebvs.isEmpty();
  }
}
