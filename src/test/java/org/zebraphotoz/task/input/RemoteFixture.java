package org.zebraphotoz.task.input;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.task.option.BandOptions;
import org.zebraphotoz.task.option.NetworkOptions;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.task.param.Run;
import org.zebraphotoz.task.param.Settings;
import org.zebraphotoz.testing.MockService;

/** Runs whose services are a mock on loopback, and whose cache is a scratch folder. */
abstract class RemoteFixture {
  @TempDir Path folder;
  final MockService service = new MockService();
  final List<String> notes = new CopyOnWriteArrayList<>();

  @AfterEach
  void stopService() {
    service.close();
  }

  Run run(String... words) {
    List<Parameter<?>> accepted = new ArrayList<>(NetworkOptions.PARAMETERS);
    accepted.addAll(NetworkOptions.QUERY_PARAMETERS);
    accepted.add(BandOptions.SURVEY);
    accepted.add(Parameter.input("in", "TABLE", "The table."));
    List<String> all =
        new ArrayList<>(
            List.of(
                "cache=" + folder.resolve("my cache"),
                "svourl=" + service.url("/fps.php"),
                "retries=0"));
    all.addAll(List.of(words));
    return new Run(
        Settings.parse("test", accepted, all),
        notes::add,
        InputStream.nullInputStream(),
        OutputStream.nullOutputStream());
  }

  Path fetch(String location, String... words) {
    Run run = run(words);
    return FromWords.localCopy(location, FromWords.with(run, "in", location));
  }

  void assertRefused(String expected, String location, String... words) {
    assertThatThrownBy(() -> fetch(location, words))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(expected);
  }

  List<Path> cachedFiles() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).toList();
    }
  }
}
