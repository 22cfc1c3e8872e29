package org.zebraphotoz.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.zebraphotoz.io.model.ModelFile;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.Calibration;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.support.Quantiles;
import org.zebraphotoz.testing.Sheet;

class MilkyWayTest extends PhysicsFixture {
  private static final String NARROW = " filters=./narrow templates=seed zmax=2 dz=0.02 ";

  /** The wavelengths of narrow bands, and Fitzpatrick's k there by the extinction package. */
  private static final double[][] BANDS = {
    {3000, 5.5699}, {4000, 4.4121}, {5500, 3.0312}, {8000, 1.7153}, {12_500, 0.7961}
  };

  /** Writes the same mocks clear and behind dust that differs from row to row. */
  @BeforeEach
  void writeCatalogues() {
    for (int b = 0; b < BANDS.length; b++) {
      write("narrow/n" + b + ".dat", topHat(BANDS[b][0] * 0.999, BANDS[b][0] * 1.001));
    }
    Sheet mocks = new Sheet(simulate(NARROW + "rows=120 snr=50 offset.n1=0.1").table());
    for (String name : List.of("clear", "dusty")) {
      StringBuilder text = new StringBuilder("z_spec,EBV,mag_n0,mag_n1,mag_n2,mag_n3,mag_n4\n");
      for (int row = 0; row < 120; row++) {
        double ebv = name.equals("clear") ? 0 : 0.1 * (1 + row % 3);
        text.append(mocks.number(row, "z_spec")).append(',').append(ebv);
        for (int b = 0; b < BANDS.length; b++) {
          text.append(',').append(mocks.number(row, "mag_n" + b) + ebv * BANDS[b][1]);
        }
        text.append('\n');
      }
      write(name + ".csv", text.toString());
    }
  }

  /** A correction that depends on magnitude would show if it came before the dereddening. */
  @Test
  void aReddenedCopyGetsTheSameRedshift() {
    zebra("photcheck in=./clear.csv errs=0.02 iterations=1 outmodel=./m.fits" + NARROW);
    Model model = ModelFile.read(folder.resolve("m.fits"));
    List<Band> bands = new ArrayList<>(model.bands());
    bands.set(1, bands.get(1).withCalibration(new Calibration(List.of(0.1, 0.1), 24, 15, 30)));
    ModelFile.write(model.withBands(bands), folder.resolve("m.fits"));

    String words = " errs=0.02 model=./m.fits prior=hdfn";
    Result clear = fit("in=./clear.csv" + words);
    Result corrected = fit("in=./dusty.csv mwebv=EBV" + words);
    assertThat(corrected.numbers("z_phot")).containsExactly(clear.numbers("z_phot"), within(1e-3));
    assertThat(corrected.numbers("mag_ref"))
        .containsExactly(clear.numbers("mag_ref"), within(1e-3));
    assertThat(said()).contains("Milky Way E(B-V): EBV, times n0 5.570, n1 4.412");
    assertThat(Quantiles.median(fit("in=./dusty.csv" + words).numbers("chi2")))
        .isGreaterThan(1.5 * Quantiles.median(clear.numbers("chi2")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"photcheck iterations=10", "optimize", "train"})
  void learningSeesTheCorrectedPhotometry(String task) {
    zebra(task + " in=./clear.csv errs=0.02 outmodel=./clear.fits" + NARROW);
    String coefficients =
        IntStream.range(0, BANDS.length)
            .mapToObj(b -> " mwcoeff.n" + b + "=" + BANDS[b][1])
            .collect(Collectors.joining());
    zebra(
        task + " in=./dusty.csv errs=0.02 outmodel=./dusty.fits mwebv=EBV" + coefficients + NARROW);

    String words = "in=./clear.csv errs=0.02 fixz=true model=./";
    assertThat(fit(words + "dusty.fits").numbers("chi2"))
        .containsExactly(fit(words + "clear.fits").numbers("chi2"), within(0.01));
  }

  @Test
  void aRowWithoutAValueIsNotFitted() {
    write("gaps.csv", "EBV,mag_n1,mag_n2\n0.1,22,22\n,22,22\n-99,22,22\n99,22,22\n");
    Result result = fit("in=./gaps.csv errs=0.02 mwebv=EBV mode=ml" + NARROW);
    assertThat(result.numbers("n_bands")).containsExactly(2, 0, 0, 0);
    assertThat(said()).contains("EBV: 3 rows not used", "first in row 2");
  }

  @Test
  void aTableCannotHoldATrendOfDereddenedMagnitudes() {
    assertRefused(
        () ->
            zebra(
                "photcheck in=./dusty.csv errs=0.02 mwebv=EBV order=1 iterations=1 out=./c.csv"
                    + NARROW),
        "Use outmodel=");
  }
}
