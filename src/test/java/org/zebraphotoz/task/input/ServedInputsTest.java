package org.zebraphotoz.task.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.zebraphotoz.model.template.Template;
import org.zebraphotoz.task.Jobs;
import org.zebraphotoz.task.param.Run;
import org.zebraphotoz.testing.MockService;

/** Catalogues and curves that come from a server on loopback. */
class ServedInputsTest extends InputFixture {
  private final MockService service = new MockService();

  @AfterEach
  void stopService() {
    service.close();
  }

  private Run served(String... words) {
    List<String> all =
        new ArrayList<>(placed("cache=./cache", "svourl=" + service.url("/fps.php"), "proxy=none"));
    all.addAll(placed(words));
    return new Run(
        Jobs.named("fit").parse(all).settings(),
        notes::add,
        InputStream.nullInputStream(),
        OutputStream.nullOutputStream());
  }

  @Test
  void aSurveyFetchesOnlyTheBandsInUse() throws IOException {
    service.on("/fps.php", MockService.ok(service.recorded("fps-SDSS.g.xml")));
    Run run =
        served(
            "in=" + service.on("/a.csv", MockService.ok(CLEAN)),
            "survey=sdss",
            "filter.r=./filters/r.dat");
    assertClean(rows(FromWords.catalogue(run)));
    assertThat(service.requests()).containsExactly("GET /a.csv", "GET /fps.php?ID=SLOAN/SDSS.g");
  }

  @Test
  void aServedListKeepsItsNamesAndOrder() {
    service.on("/late.sed", MockService.ok("1000 1\n9000 2\n"));
    service.on("/early.sed", MockService.ok("1000 3\n9000 4\n"));
    Run run =
        served("templates=" + service.on("/set.list", MockService.ok("late.sed\nearly.sed\n")));
    assertThat(FromWords.templates(run).orElseThrow())
        .extracting(Template::name)
        .containsExactly("late", "early");
  }
}
