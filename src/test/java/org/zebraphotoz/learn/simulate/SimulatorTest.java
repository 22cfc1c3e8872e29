package org.zebraphotoz.learn.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.zebraphotoz.model.LuminosityWindow;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.ObjectClass;
import org.zebraphotoz.model.prior.Prior;
import org.zebraphotoz.model.template.Template;
import org.zebraphotoz.model.template.TemplateSet;
import org.zebraphotoz.spectra.Magnitudes;
import org.zebraphotoz.testing.ToyModels;

class SimulatorTest {
  @Test
  void classesFollowTheirSharesAtEachMagnitude() {
    List<Template> flat = List.of(ToyModels.powerLaw("flat", -2));
    List<Double> shares =
        IntStream.range(0, ObjectClass.SHARE_MAGNITUDES)
            .mapToObj(m -> ObjectClass.shareMag(m) <= 21 ? 0.8 : 0.1)
            .toList();
    ObjectClass stars =
        new ObjectClass(ObjectClass.Kind.STAR, flat, 0.3, LuminosityWindow.NONE, null, shares);
    Model model = ToyModels.model(TemplateSet.of(flat)).withObjectClasses(List.of(stars));
    Simulator.Survey survey =
        new Simulator.Survey(20, 22.5, Collections.nCopies(7, 35.0), OptionalDouble.empty());
    Simulator simulator = new Simulator(ToyModels.grid(model), Prior.FLAT, survey, 1);
    List<Simulator.Mock> mocks = IntStream.range(0, 4000).mapToObj(i -> simulator.next()).toList();
    assertThat(starShare(mocks, 20, 21)).isCloseTo(0.8, within(0.05));
    assertThat(starShare(mocks, 21.5, 22.5)).isCloseTo(0.1, within(0.03));
  }

  private static double starShare(List<Simulator.Mock> mocks, double fromMag, double toMag) {
    return mocks.stream()
        .filter(
            mock -> {
              double mag = Magnitudes.fromUjy(mock.photometry().fluxUjy()[3]);
              return mag > fromMag && mag < toMag;
            })
        .mapToInt(mock -> mock.kind() == null ? 0 : 1)
        .average()
        .orElseThrow();
  }
}
