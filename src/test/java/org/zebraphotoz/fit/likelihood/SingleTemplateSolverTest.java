package org.zebraphotoz.fit.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.LuminosityWindow;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.template.SeedTemplates;
import org.zebraphotoz.model.template.TemplateSet;
import org.zebraphotoz.testing.ToyModels;

class SingleTemplateSolverTest {
  @Test
  void costsOfAllTemplatesAtOnceAgreeWithEachAlone() {
    Model model = ToyModels.model(TemplateSet.of(SeedTemplates.templates()));
    FluxGrid grid =
        ToyModels.grid(
            model.withPhysics(model.physics().withWindow(new LuminosityWindow(-22, -18))));
    double[] fluxUjy = {1, 2, 3, 5, 6, 7, 9};
    WhitenedPhotometry galaxy =
        WhitenedPhotometry.of(
            Photometry.measured(fluxUjy, Arrays.stream(fluxUjy).map(f -> 0.05 * f).toArray()));
    SingleTemplateSolver cells = new SingleTemplateSolver(grid);
    double[] costs = new double[grid.gridTemplates().size()];
    for (double z : new double[] {0, 0.33, 0.777, 1.1, 2}) {
      cells.costsAt(galaxy, z, costs);
      for (int template = 0; template < costs.length; template++) {
        assertThat(costs[template]).isCloseTo(cells.costAt(galaxy, template, z), within(1e-8));
      }
    }
  }
}
