package org.zebraphotoz.model;

import java.util.List;
import java.util.stream.Stream;
import org.zebraphotoz.model.prior.TabulatedPrior;

/**
 * Where a model came from.
 *
 * @param steps the commands that made it, oldest first
 * @param priorHistory the prior's n(z) before the first and after each pass of its iteration
 * @param residuals of the galaxies that it was learned from
 */
public record Provenance(
    List<String> steps, List<PriorPass> priorHistory, List<Residual> residuals) {
  public static final Provenance NONE = new Provenance(List.of(), List.of(), List.of());

  /** One interim prior, and the share of probability that moved in reaching it. */
  public record PriorPass(TabulatedPrior prior, double change) {}

  /**
   * The median and spread of (observed - model) / model among the measurements of one template near
   * one rest wavelength, before and after learning.
   */
  public record Residual(
      int template,
      double restA,
      int count,
      double medianBefore,
      double spreadBefore,
      double medianAfter,
      double spreadAfter) {}

  public Provenance {
    steps = List.copyOf(steps);
    priorHistory = List.copyOf(priorHistory);
    residuals = List.copyOf(residuals);
  }

  public Provenance then(String step) {
    return new Provenance(
        Stream.concat(steps.stream(), Stream.of(step)).toList(), priorHistory, residuals);
  }

  /** Without what describes one set of templates and its prior. */
  public Provenance stepsOnly() {
    return new Provenance(steps, List.of(), List.of());
  }

  public Provenance withPriorHistory(List<PriorPass> replacement) {
    return new Provenance(steps, replacement, residuals);
  }

  public Provenance withResiduals(List<Residual> replacement) {
    return new Provenance(steps, priorHistory, replacement);
  }
}
