package org.zebraphotoz.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.nio.file.Path;

/** The public test data, read in place from the folder that -Dzebra.data names. */
public final class SharedData {
  private SharedData() {}

  /** A file or folder of the data. Skips the calling test if no folder was named. */
  public static Path path(String relative) {
    String folder = System.getProperty("zebra.data", "");
    assumeFalse(folder.isBlank(), "needs the public test data: pass -Dzebra.data=DIR");
    Path path = Path.of(folder, relative).toAbsolutePath();
    assertThat(path).exists();
    return path;
  }
}
