package org.zebraphotoz.model.template;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.spectra.DustLaw;
import org.zebraphotoz.spectra.EmissionLine;
import org.zebraphotoz.spectra.Igm;
import org.zebraphotoz.spectra.Passband;
import org.zebraphotoz.testing.ToyModels;

class DustAndLinesTest {
  private static final Template FLAT = ToyModels.powerLaw("flat", -2);
  private static final Template RED = ToyModels.powerLaw("red", 2);

  @Test
  void oxygenHasKennicuttsEquivalentWidthOnAFlatSpectrum() {
    Curve lines = NebularLines.of(FLAT.spectrum());
    assertThat(area(lines, 3727.4) / FLAT.spectrum().at(3727.4)).isCloseTo(46.3, within(0.05));
  }

  @ParameterizedTest
  @CsvSource({"4861.3, 0.61", "4958.9, 0.13", "5006.8, 0.36", "6562.8, 1.77"})
  void otherLinesHaveIlbertsRatios(double wavelengthA, double ratio) {
    Curve lines = NebularLines.of(FLAT.spectrum());
    assertThat(area(lines, wavelengthA) / area(lines, 3727.4)).isCloseTo(ratio, within(1e-9));
  }

  @Test
  void linesGoOnlyToBlueTemplatesThatHaveNone() {
    Template lined =
        new Template(
            "lined", EmissionLine.addTo(FLAT.spectrum(), List.of(new EmissionLine(6563, 20))));
    TemplateSet set = TemplateSet.of(List.of(RED, lined, FLAT)).withLineScales(List.of(0.5, 2.0));
    assertThat(set.gridTemplates())
        .extracting(GridTemplate::name)
        .containsExactly("red", "lined", "flat+lines0.5", "flat+lines2");
  }

  @Test
  void eachLawReddensItsOwnTemplatesAndNoDustIsTriedOnce() {
    Dust dust =
        new Dust(
            List.of(0.0, 0.2),
            List.of(Dust.Screen.of(DustLaw.SMC, 2, 3), Dust.Screen.of(DustLaw.CALZETTI, 3, 3)));
    TemplateSet set =
        TemplateSet.of(List.of(RED, ToyModels.powerLaw("mid", 0), FLAT)).withDust(dust);
    assertThat(set.gridTemplates())
        .extracting(GridTemplate::name)
        .containsExactly("red", "mid", "mid+smc0.2", "flat", "flat+smc0.2", "flat+calzetti0.2");
    assertThat(set.gridTemplates().get(5).baseName()).isEqualTo("flat");
  }

  /** The twin integrates the curve itself: lines first, then dust at rest, then the IGM. */
  @ParameterizedTest
  @EnumSource(DustLaw.class)
  void gridHoldsTheReddenedSpectrumWithItsLines(DustLaw law) {
    Dust dust = new Dust(List.of(0.3), List.of(Dust.Screen.of(law, 1, 1)));
    FluxGrid grid =
        ToyModels.grid(
            ToyModels.model(
                TemplateSet.of(List.of(FLAT)).withDust(dust).withLineScales(List.of(2.0))));
    Curve lines = NebularLines.of(FLAT.spectrum());
    Curve expected =
        FLAT.spectrum()
            .refined(lines.wavelengthsA())
            .map((a, value) -> (value + 2 * lines.at(a)) * Math.pow(10, -0.4 * 0.3 * law.k(a)));
    for (int node : new int[] {0, 20, 54}) {
      double z = grid.redshifts().z(node);
      for (int b = 0; b < grid.bandCount(); b++) {
        double flux =
            grid.model().passbands().get(b).meanFnu(expected, z, Igm.INOUE) / Math.pow(1 + z, 2);
        assertThat(grid.flux(0, node, b))
            .isCloseTo(flux / Passband.BESSELL_B.meanFnu(expected), withinPercentage(0.3));
      }
    }
  }

  @Test
  void anInterpolantHasItsShareOfTheLines() {
    TemplateSet set =
        TemplateSet.of(List.of(RED, FLAT)).withInterpolants(0, 1).withLineScales(List.of(1.0));
    BinnedTemplates binned = new BinnedTemplates(set, BinnedTemplates.latticeFor(List.of(), 0));
    Curve half = new Curve(binned.lattice().centresA(), binned.spectrum(1, 0));
    double flat = FLAT.spectrum().at(3727) / Passband.BESSELL_B.meanFnu(FLAT.spectrum());
    double red = RED.spectrum().at(3727) / Passband.BESSELL_B.meanFnu(RED.spectrum());
    double continuum = (half.at(3700) + half.at(3754.8)) / 2;
    assertThat(area(half, 3727.4) / continuum - 40)
        .isCloseTo(46.3 * flat / (flat + red), withinPercentage(1));
  }

  private static double area(Curve curve, double centreA) {
    return curve.areaBelow(centreA + 20) - curve.areaBelow(centreA - 20);
  }
}
