package org.zebraphotoz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.zebraphotoz.testing.MockService;

/** A {@link Zebra} is a value, so one run must leave nothing behind for the next. */
class RepeatedRunTest {
  @TempDir Path folder;

  @Test
  void aSecondRunSeesThatAUrlHasChanged() {
    try (MockService service = new MockService()) {
      String url =
          service.on(
              "/t.csv", MockService.ok("id,before\n1,2\n"), MockService.ok("id,after\n1,2\n"));
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      Zebra inspect =
          Zebra.of(Task.INSPECT)
              .with("in", url)
              .with("templates", "seed")
              .with("cache", folder)
              .with("proxy", "none")
              .withMonitor(note -> {})
              .withStreams(InputStream.nullInputStream(), out);
      inspect.run();
      assertThat(out.toString(StandardCharsets.UTF_8)).contains("before");
      out.reset();
      inspect.run();
      assertThat(out.toString(StandardCharsets.UTF_8)).contains("after");
    }
  }
}
