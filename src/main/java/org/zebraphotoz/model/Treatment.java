package org.zebraphotoz.model;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is done with a set's templates beyond interpolating them.
 *
 * @param lineScales the strengths at which emission lines are tried; empty for no lines
 * @param sums null if templates are fitted one at a time
 */
public record Treatment(
    Dust dust, List<Double> lineScales, @Nullable Sums sums, @Nullable PropertyTable properties) {
  public static final Treatment NONE = new Treatment(Dust.NONE, List.of(), null, null);

  public Treatment {
    lineScales = List.copyOf(lineScales);
  }

  /** Every way of finishing one template, each once. */
  List<Finish> finishes(int template, boolean takesLines) {
    List<Dust.Screen> screens =
        dust.screens().stream().filter(screen -> screen.covers(template)).toList();
    List<Finish> finishes = new ArrayList<>();
    for (double lineScale : takesLines ? lineScales : List.of(0.0)) {
      if (screens.isEmpty() || dust.ebvs().contains(0.0)) {
        finishes.add(new Finish(null, 0, lineScale));
      }
      for (Dust.Screen screen : screens) {
        dust.ebvs().stream()
            .filter(ebv -> ebv > 0)
            .forEach(ebv -> finishes.add(new Finish(screen, ebv, lineScale)));
      }
    }
    return finishes;
  }
}
