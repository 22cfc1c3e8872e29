package org.zebraphotoz.model.template;

/**
 * One spectrum on the grid: a template or an interpolant between it and the next, with one choice
 * of dust and lines.
 *
 * @param sequence which sequence of the set it belongs to
 * @param left the template, counted from 0
 * @param weight the share of the next template; 0 for a template itself
 * @param dustAndLines also spelt out at the end of its name
 */
public record GridTemplate(
    String name, int sequence, int left, double weight, Blend blend, DustAndLines dustAndLines) {
  /** In which space two neighbours are mixed. */
  public enum Blend {
    LOG,
    LINEAR
  }

  public GridTemplate(String name, int sequence, int left, double weight, Blend blend) {
    this(name, sequence, left, weight, blend, DustAndLines.NONE);
  }

  /** Its name without the lines and dust. */
  public String baseName() {
    return name.substring(0, name.length() - dustAndLines.suffix().length());
  }

  GridTemplate withDustAndLines(DustAndLines added) {
    return new GridTemplate(name + added.suffix(), sequence, left, weight, blend, added);
  }

  /** The position along the sequence, counted from 1: 2.5 is half way from second to third. */
  public double type() {
    return left + 1 + weight;
  }

  /** The template that it is closest to, counted from 0. */
  public int nearest() {
    return weight < 0.5 ? left : left + 1;
  }

  /**
   * Its flux from those of its two templates: (1 - w) left + w right, or left^(1 - w) right^w
   * (Feldmann et al. 2006, equations 2 and 3).
   */
  public double mix(double leftFlux, double rightFlux) {
    if (blend == Blend.LINEAR) {
      return (1 - weight) * leftFlux + weight * rightFlux;
    }
    return leftFlux > 0 ? leftFlux * Math.exp(weight * Math.log(rightFlux / leftFlux)) : 0;
  }
}
