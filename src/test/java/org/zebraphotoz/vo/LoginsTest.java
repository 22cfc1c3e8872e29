package org.zebraphotoz.vo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Secrets;
import org.zebraphotoz.testing.MockService;
import org.zebraphotoz.testing.Terminal;

class LoginsTest {
  private static final String TOKEN = "gt-5e1f.Zq83";

  @TempDir Path folder;
  private final List<String> sent = new CopyOnWriteArrayList<>();

  private HttpHandler recording(HttpHandler answer) {
    return exchange -> {
      sent.add(String.valueOf(exchange.getRequestHeaders().getFirst("Authorization")));
      answer.handle(exchange);
    };
  }

  private static Logins logins(String host) {
    return new Logins(Map.of("ZEBRA_TOKEN", TOKEN + "\n", "ZEBRA_TOKEN_HOST", host));
  }

  @Test
  void theTokenGoesToItsHostAndNotWhereThatPoints() {
    try (MockService archive = new MockService();
        MockService store = new MockService()) {
      Http http =
          new Http(
              new DownloadLimits(Duration.ofSeconds(20), 0, 1000),
              Proxies.parse("none"),
              logins(archive.url("/tap")),
              Progress.SILENT);
      String stored = store.on("/t.csv", recording(MockService.ok("a\n1\n")));
      http.copy(
          archive.on("/t", recording(MockService.status(303, "", "Location", stored))),
          folder.resolve("t"));
      assertThat(sent).containsExactly("Bearer " + TOKEN, "null");
      String refusing =
          archive.on(
              "/old", MockService.status(401, "bad token " + TOKEN, "Content-Type", "text/plain"));
      assertThatThrownBy(() -> http.copy(refusing, folder.resolve("t")))
          .hasMessageContainingAll("bad token ***", "expired")
          .hasMessageNotContaining(TOKEN);
    }
  }

  /** No request is made. */
  @ParameterizedTest
  @CsvSource({
    "archive.invalid, https://ARCHIVE.invalid/tap, true",
    "archive.invalid:443, https://archive.invalid/tap, true",
    "archive.invalid:443, https://archive.invalid:8443/tap, false",
    "archive.invalid, http://archive.invalid/tap, false",
    "archive.invalid, https://cdn.archive.invalid/tap, false",
    "'', https://archive.invalid/tap, false"
  })
  void theTokenNeedsItsHostAndEncryption(String host, String url, boolean isSent) {
    assertThat(logins(host).authorization(URI.create(url)).isPresent()).isEqualTo(isSent);
  }

  @Test
  void aPasswordIsSentAndNeverRecorded() throws IOException {
    try (MockService archive = new MockService()) {
      String table =
          String.join("\n", Files.readAllLines(Path.of("samples/galaxies.csv")).subList(0, 4));
      String url =
          archive.on("/t.csv", recording(MockService.ok(table))).replace("://", "://ann:p%40ss@")
              + "?token=k3y";
      Terminal zebra = new Terminal(folder);
      String rest =
          " filters=samples/filters templates=seed mode=ml dz=0.2 cache=./cache proxy=none ";
      String said =
          zebra.run("fit in=" + url + rest + "out=./z.vot report=./z.html").err()
              + zebra.attempt("fit in=" + url.replace("t.csv", "absent") + rest).err();
      assertThat(sent).containsExactly("Basic YW5uOnBAc3M=");
      assertThat(archive.requests()).contains("GET /t.csv?token=k3y");
      assertThat(said).contains("status 404").doesNotContain("p%40ss", "k3y");
      assertThat(folder.resolve("z.vot")).content().contains("http://***@127.0.0.1");
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          assertThat(file + Files.readString(file).replaceAll("base64,[^\"]*", ""))
              .doesNotContain("p%40ss", "p@ss", "k3y");
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "in=tap:https://u:a@b@h.invalid/tap|in=tap:https://***@h.invalid/tap",
        "https://u:a/b#c@h.invalid/x is bad|https://***@h.invalid/x is bad",
        "proxy=u:pw@h.invalid:80|proxy=***@h.invalid:80",
        "https://h.invalid/x?a=1&X-Amz-Signature=f00&b=2: 8"
            + " rows|https://h.invalid/x?a=1&X-Amz-Signature=***&b=2: 8 rows",
        "http://h.invalid:80/me@x?ID=a/b.c|http://h.invalid:80/me@x?ID=a/b.c"
      })
  void secretsBecomeStars(String text, String hidden) {
    assertThat(Secrets.hide(text)).isEqualTo(hidden);
  }

  @Test
  void retryAfterIsSecondsOrADate() {
    Instant now = Instant.parse("1999-12-31T23:59:50Z");
    assertThat(Http.retryAfter("Fri, 31 Dec 1999 23:59:59 GMT", now))
        .contains(Duration.ofSeconds(9));
    assertThat(Http.retryAfter("Fri, 31 Dec 1999 20:00:00 GMT", now)).contains(Duration.ZERO);
    assertThat(Http.retryAfter("120", now)).contains(Duration.ofMinutes(2));
    assertThat(Http.retryAfter("soon", now)).isEmpty();
  }
}
