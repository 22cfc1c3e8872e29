package org.zebraphotoz.task.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.zebraphotoz.testing.Terminal;

/** Names and cells that look like something else than they are. */
class LookalikesTest {
  private static final String TABLE = " in=./t filters=samples/filters ";

  private Terminal terminal;

  @BeforeEach
  void open(@TempDir Path folder) {
    terminal = new Terminal(folder);
  }

  @Test
  void aBandDoesNotTakeTheErrorsOfItsOtherCase() {
    terminal.write("t", "gmag,e_gmag,rmag,e_rmag,Rmag\n22,0.1,21,0.2,21.1\n");
    terminal.assertRefused(
        "inspect" + TABLE + "filter.R=samples/filters/r.dat", "no error column for Rmag");
  }

  @Test
  void aBandDoesNotTakeTheErrorsThatHappenToFollowIt() {
    terminal.write(
        "t",
        """
        # %ECSV 1.0
        # ---
        # datatype:
        # - {name: gmag, datatype: float64}
        # - {name: imag, datatype: float64}
        # - {name: e_gmag, datatype: float64, meta: {ucd: stat.error}}
        gmag imag e_gmag
        22 21 0.1
        """);
    terminal.assertRefused("inspect" + TABLE, "no error column for imag");
  }

  @Test
  void wordsAreNoProbabilities() {
    terminal.write("t", "gmag,e_gmag,rmag,e_rmag,point\n22,0.1,21,0.2,True\n");
    terminal.assertRefused(
        "fit" + TABLE + "dz=0.5 stars=builtin starprior=point", "column point holds words");
  }

  @Test
  void aCamerasModuleIsNoBand() {
    terminal.write("f/F444W_B.dat", "# wavelength in micron\n3.9 0\n4.0 1\n4.9 1\n5 0\n");
    Terminal.Ending ending = terminal.run("inspect filters=./f");
    assertThat(ending.out()).containsPattern("F444W_B +44\\d{3}\\b");
    assertThat(ending.err()).doesNotContain("stated unit");
  }

  @Test
  void aColumnsNameCannotSteerTheTerminal() {
    terminal.write(
        "t", "gmag,e_gmag,rmag,e_rmag,x\033[2J_mag,x\033[2J_magerr\n22,.1,21,.2,22,.1\n");
    Terminal.Ending ending = terminal.run("inspect" + TABLE);
    assertThat(ending.out() + ending.err()).contains("2J_mag").doesNotContain("\033");
    assertThat(terminal.attempt("inspect" + TABLE + "id=x\033[2J").err())
        .contains("no column")
        .doesNotContain("\033");
  }
}
