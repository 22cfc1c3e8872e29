package org.zebraphotoz.fit.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.zebraphotoz.testing.SharedData;

/**
 * The kernels' tests again, in a JVM that is held to narrower vectors than this processor's. With
 * AVX-512 that makes 4, 8 and 16 lanes in all.
 */
class VectorWidthsTest {
  @TempDir Path folder;

  /** A processor with four lanes has no narrower width, and runs that one twice. */
  static IntStream widths() {
    return IntStream.of(4, 8).filter(lanes -> lanes == 4 || lanes < SimdKernel.LANES);
  }

  /** Takes the lanes that it must have, and the class whose main method it runs. */
  public static void main(String[] args) throws ReflectiveOperationException {
    assertThat(KernelKind.whyNotVectors()).isEmpty();
    assertThat(SimdKernel.LANES).isEqualTo(Integer.parseInt(args[0]));
    Class.forName(args[1]).getMethod("main", String[].class).invoke(null, (Object) args);
  }

  @ParameterizedTest
  @MethodSource("widths")
  void theKernelsAgreeWithTheirTwin(int lanes) throws Exception {
    run(lanes, KernelTest.class, "");
  }

  @ParameterizedTest
  @MethodSource("widths")
  void noPeakOfARealGalaxyIsLost(int lanes) throws Exception {
    run(lanes, SkippedCellsTest.class, SharedData.path("").toString());
  }

  private void run(int lanes, Class<?> test, String data) throws Exception {
    Path log = folder.resolve("printed.log");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-XX:MaxVectorSize=" + lanes * Float.BYTES,
                "-XX:+UseSerialGC",
                "-Xmx1g",
                "-Dzebra.data=" + data,
                "-cp",
                System.getProperty("java.class.path"),
                getClass().getName(),
                Integer.toString(lanes),
                test.getName())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(process.waitFor(20, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroy();
    }
    assertThat(process.exitValue()).as(Files.readString(log)).isZero();
  }
}
