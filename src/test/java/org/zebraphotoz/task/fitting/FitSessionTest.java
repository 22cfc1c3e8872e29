package org.zebraphotoz.task.fitting;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.task.Jobs;
import org.zebraphotoz.task.option.FitOptions;

class FitSessionTest {
  @Test
  void aReopenedCatalogueKeepsItsColumnOfClassPriors(@TempDir Path folder) throws IOException {
    List<String> lines = Files.readAllLines(Path.of("samples/galaxies.csv"));
    Path file =
        Files.write(
            folder.resolve("in.csv"), List.of(lines.get(0) + ",stellarity", lines.get(1) + ",1"));
    List<String> words =
        List.of(
            "in=" + file,
            "filters=samples/filters",
            "dz=0.1",
            "stars=builtin",
            "starprior=stellarity");
    FitOptions options = FitOptions.of(Jobs.named("fit").parse(words).settings());

    try (FitSession first =
            FitSession.open(options, Progress.SILENT, InputStream.nullInputStream());
        FitSession again = FitSession.reopen(options, first.prepared())) {
      assertThat(again.explain(0).other()).isNotNull();
      assertThat(again.explain(0).other().label()).isEqualTo("star, p = 1.00");
    }
  }
}
