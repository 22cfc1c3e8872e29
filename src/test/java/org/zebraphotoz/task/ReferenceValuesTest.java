package org.zebraphotoz.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.spectra.Passband;
import org.zebraphotoz.testing.SharedData;
import org.zebraphotoz.testing.Sheet;
import org.zebraphotoz.testing.Terminal;

/** Whole tasks against synphot, EAZY, LePHARE and BPZ. */
class ReferenceValuesTest {
  private static final String CWW =
      Terminal.COSMOS
          + "templates=$DATA/templates/cww_kinney/cww_kinney.list zgrid=linear zmin=0 zmax=4"
          + " dz=0.01 ";
  private static final List<String> BANDS = List.of("u", "B", "g", "V", "r", "i", "z", "Ks");

  @TempDir Path folder;

  @Test
  void fittingSynphotsMagnitudesReturnsWhatMadeThem() {
    Sheet truth = Sheet.read(SharedData.path("reference/synphot_magnitudes.csv"));
    Sheet result =
        new Terminal(folder)
            .table(
                "fit mode=ml in=$DATA/reference/synphot_magnitudes.csv errs=0.01 igm=none"
                    + " modelmags=true"
                    + CWW);
    assertThat(result.size()).isEqualTo(truth.size()).isGreaterThan(20);
    for (int row = 0; row < truth.size(); row++) {
      assertThat(result.number(row, "z_ml")).isCloseTo(truth.number(row, "z"), within(1e-6));
      assertThat(truth.cell(row, "template").toString())
          .startsWith(result.cell(row, "template_name").toString());
      assertThat(result.number(row, "abs_mag_B")).isCloseTo(-21, within(0.01));
      assertThat(result.number(row, "dist_lum"))
          .isCloseTo(truth.number(row, "dist_lum"), withinPercentage(0.1));
      for (String band : BANDS) {
        assertThat(result.number(row, "model_mag_" + band))
            .isCloseTo(truth.number(row, "mag_" + band), within(0.005));
      }
    }
  }

  /** Here nothing is fitted: m = M_B + distance modulus + K, and K(z = 0) is a rest colour. */
  @Test
  void kCorrectionsGiveSynphotsMagnitudes() {
    Sheet truth = Sheet.read(SharedData.path("reference/synphot_magnitudes.csv"));
    Terminal zebra = new Terminal(folder);
    Curve bessell = Passband.BESSELL_B.photonResponse();
    zebra.write(
        "bessell.dat",
        IntStream.range(0, bessell.size())
            .mapToObj(i -> bessell.wavelengthsA()[i] + " " + bessell.values()[i] + "\n")
            .collect(Collectors.joining()));
    Sheet table =
        zebra.table("kcorr igm=none filter.rest=./bessell.dat" + CWW.replace("Ks", "Ks,rest"));
    double[] z = table.column("z");
    for (int i = 0; i < truth.size(); i++) {
      int row = i;
      int at =
          IntStream.range(0, z.length)
              .filter(
                  k ->
                      Math.abs(z[k] - truth.number(row, "z")) < 1e-5
                          && truth
                              .cell(row, "template")
                              .toString()
                              .startsWith(table.cell(k, "template_name").toString()))
              .findFirst()
              .orElseThrow();
      for (String band : BANDS) {
        assertThat(-21 + table.number(at, "dist_mod") + table.number(at, "k_" + band + "_rest"))
            .isCloseTo(truth.number(row, "mag_" + band), within(0.005));
      }
    }
  }

  @Test
  void theReferenceJobAgreesWithThreeOtherCodes() {
    Sheet peers = Sheet.read(SharedData.path("reference/peer_ml_redshifts.csv"));
    Sheet result =
        new Terminal(folder)
            .table(
                "fit mode=ml in=$DATA/catalogs/cosmos_valid.csv kernel=vector interp=5 floor=0"
                    + " igm=madau absmag=none"
                    + CWW);
    assertThat(result.column("id")).isEqualTo(peers.column("id"));
    long agreeing =
        IntStream.range(0, peers.size())
            .filter(
                row -> {
                  double median =
                      Stream.of("z_eazy", "z_lephare", "z_bpz")
                          .map(name -> peers.number(row, name))
                          .sorted()
                          .toList()
                          .get(1);
                  return Math.abs(result.number(row, "z_ml") - median) < 0.01001;
                })
            .count();
    System.out.println("Rows that agree with the peers: " + agreeing + " of " + peers.size());
    assertThat(agreeing).isGreaterThanOrEqualTo(Math.round(0.98 * peers.size()));
  }
}
