package org.zebraphotoz.task.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.zebraphotoz.testing.MockService.cutOff;
import static org.zebraphotoz.testing.MockService.ok;
import static org.zebraphotoz.testing.MockService.stall;
import static org.zebraphotoz.testing.MockService.status;

import java.io.IOException;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.zebraphotoz.testing.Eventually;
import org.zebraphotoz.testing.MockService;
import org.zebraphotoz.vo.Proxies;

class RemoteFilesTest extends RemoteFixture {
  private static final String TABLE = "id,mag_g\n1,22.5\n2,23.5\n";

  @Test
  void localPathsTouchNoCache() {
    assertThat(fetch("some/cat.csv")).isEqualTo(Path.of("some/cat.csv"));
    assertThat(fetch("file:///data/my%20cat.csv")).isEqualTo(Path.of("/data/my cat.csv"));
    assertThat(fetch("file://localhost/data/a b+c.csv")).isEqualTo(Path.of("/data/a b+c.csv"));
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aRunAsksOnceAndKeepsTheFileName() {
    String url = service.on("/d/cat.csv", ok(TABLE));
    Locations locations = FromWords.inputs(run()).locations();
    Path copy = locations.localCopy(url);
    assertThat(copy).hasFileName("cat.csv").hasContent(TABLE);
    assertThat(locations.localCopy(url)).isEqualTo(copy);
    assertThat(service.requests()).hasSize(1);
  }

  @Test
  void theContentTypeNamesTheAnswerOfAScript() {
    assertThat(fetch(service.on("/get.php", ok(TABLE, "Content-Type", "text/csv")) + "?a=b c"))
        .hasFileName("get.csv");
    assertThat(service.requests()).containsExactly("GET /get.php?a=b c");
  }

  @Test
  void aLaterRunSeesAChangedFileAndSkipsAnUnchangedOne() {
    String url =
        service.on(
            "/cat.csv",
            ok("old", "ETag", "\"1\""),
            ok(TABLE, "ETag", "\"2\""),
            exchange ->
                status(
                        "\"2\"".equals(exchange.getRequestHeaders().getFirst("If-None-Match"))
                            ? 304
                            : 400,
                        "")
                    .handle(exchange));
    assertThat(fetch(url)).hasContent("old");
    assertThat(fetch(url)).hasContent(TABLE);
    assertThat(fetch(url)).hasContent(TABLE);
    assertThat(service.requests()).hasSize(3);
  }

  @Test
  void theCacheStandsInForAFailingServerAndSaysSo() {
    String url = service.on("/cat.csv", ok(TABLE), cutOff("id,mag_g\n7,7\n8,8\n"));
    fetch(url);
    assertThat(fetch(url)).hasContent(TABLE);
    assertThat(notes).singleElement().asString().contains("broke off", "Using the copy of");
    assertRefused("broke off", url, "fetch=always");
    assertThat(fetch(url, "fetch=never")).hasContent(TABLE);
    assertRefused("is not in the cache", service.url("/other.csv"), "fetch=never");
    assertThat(service.requests()).hasSize(3);
  }

  @Test
  void aDamagedEntryIsFetchedAgain() throws IOException {
    String url = service.on("/cat.csv", ok(TABLE));
    Files.writeString(fetch(url), "id,mag_g\n");
    assertRefused("is not in the cache", url, "fetch=never");
    assertThat(fetch(url)).hasContent(TABLE);
  }

  @Test
  void passingFailuresAreRetriedABoundedNumberOfTimes() {
    assertThat(
            fetch(
                service.on(
                    "/a.csv",
                    status(503, "", "Retry-After", "0"),
                    status(429, "", "Retry-After", "0"),
                    ok(TABLE)),
                "retries=2"))
        .hasContent(TABLE);
    assertThat(fetch(service.on("/b.csv", cutOff(TABLE + TABLE + TABLE), ok(TABLE)), "retries=1"))
        .hasContent(TABLE);
    service.requests().clear();
    assertRefused(
        "status 502", service.on("/c.csv", status(502, "", "Retry-After", "0")), "retries=3");
    assertThat(service.requests()).hasSize(4);
    assertRefused("status 404", service.url("/missing.csv"), "retries=3");
    assertThat(service.requests()).hasSize(5);
  }

  @Test
  void badAnswersAreRefusedAndNotKept() throws IOException {
    assertRefused("sent nothing for 0.2 s", service.on("/silent.csv", stall("")), "timeout=0.2");
    assertRefused(
        "sent nothing for 0.2 s", service.on("/stalled.csv", stall(TABLE)), "timeout=0.2");
    assertRefused("broke off", service.on("/cut.csv", cutOff(TABLE)));
    assertRefused("cut off or malformed", service.on("/cut.vot", ok("<VOTABLE><RESOURCE>")));
    assertRefused("web page", service.on("/login.csv", ok("<!DOCTYPE html><p>Log in")));
    assertRefused("is empty", service.on("/empty.csv", ok("")));
    assertRefused("ZEBRA_TOKEN", service.on("/private.csv", status(403, "")));
    assertRefused("status 302", service.on("/loop.csv", status(302, "", "Location", "/loop.csv")));
    assertRefused(
        "maxdownload=", service.on("/big.csv", ok(TABLE.repeat(100))), "maxdownload=0.001");
    assertThat(cachedFiles()).isEmpty();
  }

  @Test
  void anEndlessAnswerMeetsTheSizeLimit() {
    String url =
        service.on(
            "/endless.csv",
            exchange -> {
              exchange.sendResponseHeaders(200, 0);
              while (true) {
                exchange.getResponseBody().write(new byte[100]);
              }
            });
    assertRefused("larger than 0.01 MB", url, "maxdownload=0.01");
  }

  @Test
  void xmlMayNotPointElsewhere() {
    String other = service.on("/other", ok("text"));
    assertRefused(
        "declares XML entities",
        service.on(
            "/a.vot",
            ok("<!DOCTYPE VOTABLE [<!ENTITY e SYSTEM '" + other + "'>]><VOTABLE>&e;</VOTABLE>")));
    assertRefused(
        "another address",
        service.on("/b.vot", ok("<VOTABLE><STREAM href='" + other + "'/></VOTABLE>")));
    assertThat(
            fetch(
                service.on("/old.vot", ok("<!DOCTYPE VOTABLE SYSTEM '" + other + "'><VOTABLE/>"))))
        .exists();
    assertThat(service.requests()).hasSize(3).noneMatch(request -> request.contains("/other"));
  }

  @Test
  void cancellingEndsAStalledDownload() throws Exception {
    String url = service.on("/slow.csv", stall(TABLE));
    List<Throwable> thrown = new ArrayList<>();
    Thread thread = new Thread(() -> fetch(url, "timeout=600"));
    thread.setUncaughtExceptionHandler((unused, failure) -> thrown.add(failure));
    thread.start();
    Eventually.holds("the request arrives", () -> !service.requests().isEmpty());
    thread.interrupt();
    thread.join(20_000);
    assertThat(thrown).singleElement().isInstanceOf(CancellationException.class);
    assertThat(cachedFiles()).isEmpty();
  }

  @Test
  void aListBringsItsFiles() throws IOException {
    service.on("/seds/Ell.sed", ok("1 2"));
    service.on("/more/Ell.sed", ok("3 4"));
    Path list =
        fetch(
            service.on(
                "/seds/all.list", ok("# two\r\nEll.sed\r\n\r\n../more/Ell.sed # again\r\n")));
    assertThat(Files.readAllLines(list)).containsExactly("Ell.sed", "Ell_2.sed");
    assertThat(list.resolveSibling("Ell_2.sed")).hasContent("3 4");
    assertThat(
            fetch(
                service.on(
                    "/seds/bands.list",
                    ok("g ../more/Ell.sed\nr svo:SLOAN/SDSS.r\n3 Ell.sed 1.0"))))
        .hasContent("g Ell.sed\nr svo:SLOAN/SDSS.r\n3 Ell_2.sed 1.0");
    String local = Files.writeString(folder.resolve("mine.sed"), "5 6").toUri().toString();
    assertRefused("is not a URL of the form", service.on("/bad.list", ok(local)));
  }

  @Test
  void requestsGoThroughTheProxy() {
    try (MockService proxy = new MockService()) {
      proxy.on("/cat.csv", ok(TABLE));
      assertThat(fetch(service.url("/cat.csv"), "proxy=" + proxy.url(""))).hasContent(TABLE);
      assertThat(proxy.requests()).containsExactly("GET " + service.url("/cat.csv"));
      assertThat(service.requests()).isEmpty();
    }
  }

  @Test
  void theEnvironmentChoosesAProxy() {
    Proxies proxies =
        Proxies.of(
            Map.of(
                "HTTPS_PROXY", "http://gate.invalid:3128/", "no_proxy", "a.invalid, .b.invalid"));
    assertThat(proxies.select(URI.create("https://bb.invalid/x")).get(0).address().toString())
        .startsWith("gate.invalid")
        .endsWith(":3128");
    for (String direct :
        List.of("https://a.invalid/", "https://x.b.invalid/", "https://127.0.0.1/")) {
      assertThat(proxies.select(URI.create(direct))).containsExactly(Proxy.NO_PROXY);
    }
  }

  @Test
  void mistakesInParametersAreNamed() throws IOException {
    assertRefused("adql has no effect", "cat.csv", "adql=SELECT 1");
    assertRefused("overflow has no effect", "cat.csv", "overflow=accept");
    assertRefused("needs adql=", "tap:" + service.url("/tap"));
    assertRefused("is not a URL of the form", service.url("/cat.csv").replace("http", "ftp"));
    assertRefused("is not a filter id", "svo:g");
    assertRefused("without a password", "cat.csv", "proxy=nowhere");
    assertRefused(
        "cache=", service.url("/cat.csv"), "cache=" + Files.createFile(folder.resolve("file")));
    assertThat(service.requests()).isEmpty();
  }
}
