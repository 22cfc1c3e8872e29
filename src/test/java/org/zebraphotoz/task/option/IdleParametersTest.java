package org.zebraphotoz.task.option;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.zebraphotoz.testing.Terminal;

/** A parameter acts on all that it should, or is refused. */
class IdleParametersTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"templateunit=nm", "templateflux=fnu"})
  void theSeedTakesNoUnit(String word) {
    new Terminal(folder).assertRefused("inspect templates=seed " + word, "has no effect");
  }

  @ParameterizedTest
  @ValueSource(strings = {"zspec=z", "col.g=G", "hdu=2"})
  void inspectTakesNoColumnsWithoutACatalogue(String word) {
    new Terminal(folder).assertRefused("inspect filters=samples/filters " + word, "without in=");
  }

  @Test
  void photcheckPrintsItsCorrectionsUnlessTheTableIsPrinted() {
    Terminal zebra = new Terminal(folder);
    String command =
        "photcheck in=samples/training.csv filters=samples/filters templates=seed iterations=1"
            + " threads=1 ";
    assertThat(zebra.run(command + "omode=discard").out()).contains("Add these");
    assertThat(zebra.run(command + "ofmt=csv").out()).doesNotContain("Add these");
  }
}
