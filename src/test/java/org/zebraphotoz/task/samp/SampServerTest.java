package org.zebraphotoz.task.samp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.astrogrid.samp.Message;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.task.Jobs;
import org.zebraphotoz.task.SampJob;
import org.zebraphotoz.task.output.Outputs;
import org.zebraphotoz.testing.Eventually;
import org.zebraphotoz.testing.MockService;
import org.zebraphotoz.testing.TestHub;
import uk.ac.starlink.table.StarTable;

class SampServerTest extends ServerFixture {
  @ParameterizedTest
  @CsvSource({"table.load.votable, my cat.vot", "table.load.fits, cat.fits"})
  void aTableComesBackFittedToItsSenderAlone(String mtype, String file) throws Exception {
    TestHub.Desktop topcat = hub.start().join("topcat", LOAD);
    TestHub.Desktop other = hub.join("Aladin", LOAD);
    serve();
    String url = catalogue(file);
    Map<?, ?> reply =
        ok(topcat.call(mtype, Map.of("url", url, "name", "<b>cat</b>", "table-id", "t1")));
    Message back = topcat.next(LOAD);
    assertThat(back.getParam("name")).isEqualTo("<b>cat</b> (zebra)");
    assertThat(back.getParam("table-id")).isEqualTo(reply.get("table-id"));
    StarTable result = topcat.tables.remove();
    assertThat(column(result, "z_phot"))
        .hasSize(ROWS)
        .doesNotContainNull()
        .isEqualTo(column(fitDirectly(url), "z_phot"));
    assertThat((float[]) column(result, "pz").get(0))
        .hasSameSizeAs(result.getParameterByName("zgrid").getValue());
    assertThat(other.tables).isEmpty();

    ok(topcat.call(LOAD, Map.of("url", reply.get("url"), "table-id", reply.get("table-id"))));
    assertThat(topcat.tables).as("a result that is broadcast is not fitted again").isEmpty();
  }

  @Test
  void theResultOfASenderThatTakesNoTablesGoesToTheViewers() throws Exception {
    TestHub.Desktop topcat = hub.start().join("topcat", LOAD);
    serve("mode=bayes");
    try (MockService stilts = new MockService()) {
      String url =
          stilts.on(
              "/t", MockService.ok(Files.readString(Path.of(URI.create(catalogue("cat.vot"))))));
      ok(hub.join("stilts").call(LOAD, Map.of("url", url)));
    }
    assertThat(topcat.tables.remove().getRowCount()).isEqualTo(ROWS);
  }

  @Test
  void aListenerMayTakeATableOverAndPublishItsOwnResult() throws Exception {
    TestHub.Desktop topcat = hub.start().join("topcat", LOAD, HIGHLIGHT);
    serve();
    BlockingQueue<Object> heard = new LinkedBlockingQueue<>();
    server.addListener(
        new SampListener() {
          @Override
          public void note(String message) {}

          @Override
          public boolean tableReceived(SourceTable table) {
            return heard.add(table);
          }

          @Override
          public void rowHighlighted(Map<FitResult, Long> rows) {
            heard.addAll(rows.values());
          }
        });
    ok(topcat.call(LOAD, Map.of("url", catalogue("cat.vot"), "table-id", "t1")));
    assertThat(topcat.tables).isEmpty();
    SourceTable source = (SourceTable) heard.remove();
    Path file = server.newPath("result.vot");
    Outputs.writeFile(file, fitDirectly(source.file().toString()));
    FitResult result =
        server.publish(
            source, file, Jobs.named("fit").parse(FIT), new RunRecord(Progress.SILENT, source));
    assertThat(server.sendBack(result).loadedBy()).containsExactly("topcat");

    server.highlight(result, 4);
    assertThat(List.of(topcat.next(HIGHLIGHT).getParams(), topcat.next(HIGHLIGHT).getParams()))
        .extracting(sent -> sent.get("table-id") + " " + sent.get("row"))
        .containsExactlyInAnyOrder("t1 4", result.name().id() + " 4");
    ok(topcat.call(HIGHLIGHT, Map.of("table-id", "t1", "row", "7")));
    assertThat(heard).containsExactly(7L);
  }

  @Test
  void badMessagesAreAnsweredAndTheServerGoesOn() throws Exception {
    TestHub.Desktop script = hub.start().join("script");
    serve();
    String good = catalogue("cat.vot");
    Path marker = folder.resolve("marker");
    String text = Files.readString(Path.of(URI.create(good)));
    assertThat(error(script.call(LOAD, Map.of()))).contains("needs the parameter url");
    assertThat(error(script.call(LOAD, Map.of("url", List.of(good))))).contains("must be a string");
    assertThat(error(script.call(LOAD, Map.of("url", "touch " + marker + " |")))).contains("URL");
    assertThat(error(script.call(LOAD, Map.of("url", "<touch " + marker)))).contains("URL");
    assertThat(error(script.call(LOAD, Map.of("url", folder.toUri().toString()))))
        .contains("is not a file");
    assertThat(
            error(
                script.call(
                    LOAD, Map.of("url", file("half.vot", text.substring(0, text.length() / 2))))))
        .contains("cut off");
    assertThat(
            error(
                script.call(
                    LOAD,
                    Map.of(
                        "url",
                        file(
                            "entity.vot",
                            "<!DOCTYPE VOTABLE [<!ENTITY e SYSTEM '"
                                + good
                                + "'>]><VOTABLE>&e;</VOTABLE>")))))
        .contains("entities");
    assertThat(
            error(
                script.call(
                    LOAD, Map.of("url", file("stars.csv", "a,b\n1,2\n"), "name", "my stars"))))
        .doesNotContain("zebra-samp-", "zebra failed");
    assertThat(error(script.call(HIGHLIGHT, Map.of("table-id", "t1", "row", "-1"))))
        .contains("row number");
    assertThat(error(script.call(SELECT, Map.of("table-id", "t1", "row-list", "3"))))
        .contains("list");
    assertThat(marker).doesNotExist();
    assertThat(notes).filteredOn(note -> note.contains("from script failed")).hasSize(10);
    assertThat(TestHub.table(ok(script.call(LOAD, Map.of("url", good))).get("url")).getRowCount())
        .isEqualTo(ROWS);
  }

  @Test
  void itsWebServerOffersOnlyWhatWasPublished() throws Exception {
    TestHub.Desktop script = hub.start().join("script");
    serve();
    URI result =
        URI.create((String) ok(script.call(LOAD, Map.of("url", catalogue("cat.vot")))).get("url"));
    assertThat(result.getHost()).isEqualTo("127.0.0.1");
    assertThat(status(result, "")).isEqualTo(200);
    assertThat(status(result.resolve("/zebra.png"), "")).isEqualTo(200);
    assertThat(status(result, "x")).isEqualTo(405);
    for (String path :
        List.of("/", ".", "cat.vot", "/zebra-fit.vot", folder.resolve("cat.vot").toString())) {
      assertThat(status(result.resolve(path), "")).as(path).isEqualTo(404);
    }
    try (MockService other = new MockService()) {
      assertThat(
              status(
                  result.resolve("/xmlrpc"),
                  "<!DOCTYPE a SYSTEM '" + other.url("/a.dtd") + "'><a/>"))
          .isEqualTo(400);
      assertThat(other.requests()).isEmpty();
    }
  }

  @Test
  void itWaitsForAHubAndRejoinsAfterAShutdownAndAfterACrash() throws Exception {
    serve("starthub=false");
    assertThat(server.isConnected()).isFalse();
    hub.start();
    Eventually.holds("zebra joins", server::isConnected);
    hub.stop();
    Eventually.holds("zebra notices the shutdown", () -> !server.isConnected());
    hub.start();
    Eventually.holds("zebra rejoins", server::isConnected);
    hub.crash();
    Eventually.holds("zebra notices the crash", () -> !server.isConnected());
    TestHub.Desktop topcat = hub.start().join("topcat", LOAD);
    Eventually.holds("zebra rejoins", () -> topcat.subscribers(LOAD) == 1);
    ok(topcat.call(LOAD, Map.of("url", catalogue("cat.vot"))));
    assertThat(topcat.tables).hasSize(1);
  }

  @Test
  void theTaskStartsAHubServesWithoutADisplayAndIsNotLaunchedTwice() throws Exception {

    Thread first = new Thread(() -> SampJob.serve(command(), hub.address(), notes::add));
    first.start();
    try {
      Eventually.holds(
          "zebra serves", () -> notes.stream().anyMatch(note -> note.contains("Ctrl-C")));
      assertThat(String.join("\n", notes)).contains("no display", "zebra runs one");
      SampJob.serve(command(), hub.address(), notes::add);
      assertThat(notes).last().asString().contains("is serving already");
      TestHub.Desktop topcat = hub.join("topcat", LOAD);
      ok(topcat.call(LOAD, Map.of("url", catalogue("cat.vot"))));
      assertThat(topcat.tables).hasSize(1);
      topcat.notifyAll("zebra.stop");
      Eventually.holds("zebra ends", () -> !first.isAlive());
    } finally {
      first.interrupt();
      first.join();
    }
    assertThat(hub.address().lockFile()).doesNotExist();
  }

  private String file(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content).toUri().toString();
  }

  /** Of a GET, or with a body, of a POST. */
  private static int status(URI uri, String body) throws IOException {
    HttpURLConnection connection = (HttpURLConnection) uri.toURL().openConnection(Proxy.NO_PROXY);
    if (!body.isEmpty()) {
      connection.setDoOutput(true);
      connection.getOutputStream().write(body.getBytes(StandardCharsets.UTF_8));
    }
    try {
      return connection.getResponseCode();
    } finally {
      connection.disconnect();
    }
  }
}
