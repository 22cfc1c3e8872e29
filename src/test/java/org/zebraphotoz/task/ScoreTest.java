package org.zebraphotoz.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.zebraphotoz.testing.Sheet;

class ScoreTest extends LearningFixture {
  private static final List<String> MEASURES =
      List.of(
          "n",
          "sigma_nmad",
          "outliers",
          "bias",
          "sigma_clipped",
          "mean_clipped",
          "clipped",
          "cover68",
          "cover95",
          "pit_ks");

  private static List<String> subsets(Sheet score) {
    return IntStream.range(0, score.column("n").length)
        .mapToObj(row -> score.cell(row, "subset").toString().strip())
        .toList();
  }

  /** The values are from numpy (median, std, mean) and scipy.stats.kstest on the same rows. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "all|200 0.016867 0.025 0.004 0.016768 0.004089 0.045 0.495 0.85 0.255",
        "mag 21 to 22|100 0.016867 0.05 0.004007 0.111471 0.026164 0 0.48 0.83 0.254975",
        "z_spec 0.5 to 1|55 0.016547 0.036364 0.004 0.096443 0.019734 0 0.509091 0.909091 0.270009"
      })
  void theMeasuresAreThoseOfNumpy(String subset, String expected) {
    StringJoiner text =
        new StringJoiner("\n").add("z_spec,z_phot,mag_ref,z_lo68,z_hi68,z_lo95,z_hi95,pit");
    for (int i = 0; i < 200; i++) {
      double truth = (100 + 9 * i) / 1000.0;
      double d =
          i % 50 == 3 ? -0.13 : i % 40 == 7 ? 0.5 : 0.03 * Math.pow(Math.sin(1.7 * i), 3) + 0.004;
      double z = truth + d * (1 + truth);
      text.add(
          DoubleStream.of(
                  truth,
                  z,
                  20 + i % 4 * 0.5,
                  z - 0.02,
                  z + 0.02,
                  z - 0.06,
                  z + 0.06,
                  Math.pow(i * 37 % 200 / 200.0, 2))
              .mapToObj(String::valueOf)
              .collect(Collectors.joining(",")));
    }
    write("result.csv", text.toString());
    Sheet score = score("result.csv");
    int row = subsets(score).indexOf(subset);
    assertThat(MEASURES.stream().mapToDouble(name -> score.number(row, name)).toArray())
        .containsExactly(
            Stream.of(expected.split(" ")).mapToDouble(Double::parseDouble).toArray(),
            within(1e-5));
  }

  @Test
  void aFailedFitIsAnOutlierAndARowWithoutTruthIsLeftOut() {
    write("result.csv", "z_spec,z_phot\n1,1.02\n1,0.98\n1,1\n1,\n1,-99\n-99,1\n,1\n");
    zebra("score in=./result.csv out=./score.fits");
    assertThat(said()).contains("Left out 2 rows");
    Sheet score = table("score.fits");
    assertThat(
            Stream.of("n", "failed", "outliers", "clipped", "sigma_clipped")
                .mapToDouble(name -> score.number(0, name))
                .toArray())
        .containsExactly(new double[] {5, 2, 0.4, 0.4, 0.01 * Math.sqrt(2 / 3.0)}, within(1e-5));
    assertThat(score.number(0, "cover68")).isNaN();
    assertThat(score.number(0, "cde_loss")).isNaN();
  }

  @Test
  void starsAndFailedSpectraAreNoTrueRedshifts() {
    write(
        "result.csv",
        "z_spec,z_phot\n0.5,0.5\n9.98,9.98\n10,10\n0,0.7\n9.99,1\n9.999,1\n9.9999,1\n");
    zebra("score in=./result.csv out=./score.fits");
    assertThat(said()).contains("Left out 4 rows at z = 0 or 9.99");
    assertThat(table("score.fits").number(0, "n")).isEqualTo(3);
    assertThat(table("score.fits").number(0, "outliers")).isZero();
  }

  @Test
  void pitAndLossComeFromAStoredDensity() {
    // A triangle of unit area on 0 to 2, stored at twice its height: its square integrates to 2/3.
    // At 0.5 and 1 it is 0.5 and 1, so the loss is 2/3 - 1.5; the PIT is 0.125 and 0.5.
    write(
        "result.vot",
        """
        <VOTABLE version="1.4"><RESOURCE><TABLE>
        <PARAM name="zgrid" datatype="double" arraysize="3" value="0 1 2"/>
        <FIELD name="z_spec" datatype="double"/><FIELD name="z_phot" datatype="double"/>
        <FIELD name="pz" datatype="float" arraysize="3"/>
        <DATA><TABLEDATA>
        <TR><TD>0.5</TD><TD>1</TD><TD>0 2 0</TD></TR>
        <TR><TD>1</TD><TD>1</TD><TD>0 2 0</TD></TR>
        </TABLEDATA></DATA></TABLE></RESOURCE></VOTABLE>
        """);
    Sheet score = score("result.vot");
    assertThat(score.number(0, "cde_loss")).isCloseTo(2 / 3.0 - 1.5, within(1e-5));
    assertThat(score.column("pit_ks"))
        .containsExactly(new double[] {0.5, 0.875, 0.5}, within(1e-5));
  }

  @Test
  void aValueOnAnEdgeFallsInTheBinAboveIt() {
    write("result.csv", "zs,zp,m\n0.3,0.3,22.4\n0.7,0.7,22.4\n");
    zebra("score in=./result.csv zspec=zs zphot=zp mag=m zstep=0.1 magstep=0.2 out=./score.fits");
    assertThat(subsets(table("score.fits")))
        .containsExactly("all", "mag 22.4 to 22.6", "z_spec 0.3 to 0.4", "z_spec 0.7 to 0.8");
  }

  @Test
  void refusesATableThatCannotBeScored() {
    write("result.csv", "z_spec,zphot\n-99,1\n");
    assertRefused("score in=./result.csv", "no column z_phot", "zphot=");
    assertRefused("score in=./result.csv zphot=zphot", "no row with a true redshift");
  }
}
