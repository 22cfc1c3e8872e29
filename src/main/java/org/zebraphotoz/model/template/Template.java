package org.zebraphotoz.model.template;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.support.SinceFormat2;

/**
 * A rest-frame spectrum.
 *
 * @param spectrum f_lambda on any scale; the first of {@code byRedshift}, if there are any
 * @param correction its learned correction and scatter; null for a rigid template
 * @param byRedshift ascending, for a rigid template that depends on redshift; otherwise empty
 */
public record Template(
    String name,
    Curve spectrum,
    @Nullable LearnedCorrection correction,
    @SinceFormat2 List<AtRedshift> byRedshift) {
  /** The spectrum that a template has at the redshifts nearer to {@code z} than to any other's. */
  public record AtRedshift(double z, Curve spectrum) {}

  public Template {
    byRedshift = List.copyOf(byRedshift);
  }

  public Template(String name, Curve spectrum, @Nullable LearnedCorrection correction) {
    this(name, spectrum, correction, List.of());
  }

  public Template(String name, Curve spectrum) {
    this(name, spectrum, null);
  }

  /** A rigid template of one or more spectra, in ascending redshift. */
  public static Template of(String name, List<AtRedshift> spectra) {
    return new Template(
        name, spectra.get(0).spectrum(), null, spectra.size() > 1 ? spectra : List.of());
  }

  public int modeCount() {
    return correction == null ? 0 : correction.modes().size();
  }

  /** One, unless it depends on redshift. */
  public List<Curve> spectra() {
    return byRedshift.isEmpty()
        ? List.of(spectrum)
        : byRedshift.stream().map(AtRedshift::spectrum).toList();
  }

  public int spectrumCount() {
    return Math.max(1, byRedshift.size());
  }

  /** The last redshift at which one of its spectra holds, for any but the last. */
  public double changeZ(int index) {
    return (byRedshift.get(index).z() + byRedshift.get(index + 1).z()) / 2;
  }

  /** Which of its spectra holds at a redshift: the nearest, as in eazy-py. */
  public int spectrumIndex(double z) {
    int index = 0;
    while (index + 1 < byRedshift.size() && z > changeZ(index)) {
      index++;
    }
    return index;
  }

  /** The template as it is at a redshift. */
  public Template at(double z) {
    return byRedshift.isEmpty()
        ? this
        : new Template(name, byRedshift.get(spectrumIndex(z)).spectrum());
  }
}
