package org.zebraphotoz.task.samp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.zebraphotoz.task.Jobs;
import org.zebraphotoz.task.param.Job;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.testing.TestHub;
import uk.ac.starlink.table.StarTable;

class TaskMessagesTest extends ServerFixture {
  private TestHub.Desktop script;

  @BeforeEach
  void startScript() throws IOException {
    script = hub.start().join("script");
    serve();
  }

  @Test
  void aMessageOverridesAndDropsTheParametersGivenAtStart() throws Exception {
    TestHub.Desktop topcat = hub.join("topcat", LOAD);
    String url = catalogue("cat.vot");
    Map<?, ?> bayes =
        ok(script.call("zebra.fit", Map.of("url", url, "parameters", Map.of("DZ", "0.05"))));
    assertThat(column(TestHub.table(bayes.get("url")), "z_phot"))
        .isEqualTo(column(fitDirectly(url, "dz=0.05"), "z_phot"));
    assertThat(topcat.tables).isEmpty();

    Map<?, ?> ml =
        ok(
            script.call(
                "zebra.fit",
                Map.of(
                    "url",
                    url,
                    "send",
                    "TOPCAT",
                    "parameters",
                    Map.of("mode", "ml", "prior", ""))));
    assertThat(ml.get("loaded-by")).isEqualTo(List.of("topcat"));
    assertThat(ml.get("name")).isEqualTo("cat.vot (zebra 2)");
    StarTable result = topcat.tables.remove();
    assertThat(column(result, "z_phot"))
        .isEqualTo(column(fitDirectly(url, "mode=ml"), "z_phot"))
        .isNotEqualTo(column(fitDirectly(url), "z_phot"));
  }

  static Stream<String> learningTasks() {
    return Jobs.all().stream()
        .map(Job::name)
        .filter(Set.of("photcheck", "optimize", "train")::contains);
  }

  @ParameterizedTest
  @MethodSource("learningTasks")
  void aLearnedModelComesBackAsAUrlThatFitTakes(String task) throws Exception {
    String url = catalogue("cat.vot", IntStream.range(0, 100).toArray());
    Object modelUrl = ok(script.call("zebra." + task, Map.of("url", url))).get("model-url");
    Path model = folder.resolve("model.fits");
    try (InputStream in = URI.create((String) modelUrl).toURL().openStream()) {
      Files.copy(in, model);
    }
    Map<?, ?> reply =
        ok(script.call("zebra.fit", Map.of("url", url, "parameters", Map.of("model", modelUrl))));
    assertThat(column(TestHub.table(reply.get("url")), "z_phot"))
        .isEqualTo(column(fitDirectly(url, "model=" + model), "z_phot"))
        .isNotEqualTo(column(fitDirectly(url), "z_phot"));
  }

  @Test
  void noMessageChoosesAFileToWriteOrANetworkSetting() throws Exception {
    String url = catalogue("cat.vot");
    Path target = folder.resolve("chosen.fits");
    Set<String> refused = new HashSet<>();
    for (String task : List.of("fit", "train", "photcheck", "optimize")) {
      for (Parameter<?> parameter : Jobs.named(task).parameters()) {
        if (parameter.access() == Parameter.Access.WRITES
            || Set.of("in", "omode", "proxy", "svourl", "fetch", "maxdownload")
                .contains(parameter.name())) {
          Map<String, String> parameters =
              Map.of(parameter.name().toUpperCase(Locale.ROOT), target.toString());
          assertThat(
                  error(script.call("zebra." + task, Map.of("url", url, "parameters", parameters))))
              .contains("cannot be set over SAMP");
          refused.add(parameter.name());
        }
      }
    }
    assertThat(refused).contains("out", "outmodel", "pzout", "omode", "cache", "proxy");
    assertThat(
            error(
                script.call(
                    "zebra.fit",
                    Map.of("url", url, "parameters", Map.of("out=" + target + " zmax", "2")))))
        .contains("has no parameter");
    assertThat(target).doesNotExist();
  }
}
