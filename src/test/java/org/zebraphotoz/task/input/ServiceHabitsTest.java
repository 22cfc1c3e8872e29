package org.zebraphotoz.task.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.zebraphotoz.testing.MockService.ok;
import static org.zebraphotoz.testing.MockService.status;

import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the standards allow services to do, and what some do besides. */
class ServiceHabitsTest extends RemoteFixture {
  private static final String JOB = "/tap/async/7";
  private static final String RESULT = "<VOTABLE/>";
  private static final String[] ASYNC = {"adql=SELECT 1", "tapmode=async"};

  private static HttpHandler job(String phase, String more) {
    return ok(
        "<job xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'><phase>"
            + phase
            + "</phase>"
            + more
            + "</job>");
  }

  private String play(HttpHandler... states) {
    service.on("/tap/async", status(303, "", "Location", JOB));
    service.on(JOB + "/phase", status(303, "", "Location", JOB));
    service.on(JOB, states);
    return "tap:" + service.url("/tap");
  }

  @Test
  void aHealthyJobMayHaveAnEmptyErrorAndDeletingItFetchesNoJobList() {
    String nil = "<errorSummary xsi:nil='true'/>";
    service.on(JOB + "/results/result", ok(RESULT));
    String tap =
        play(job("PENDING", nil), job("COMPLETED", nil), status(303, "", "Location", "/tap/async"));
    assertThat(fetch(tap, ASYNC)).hasContent(RESULT);
    assertThat(service.requests()).endsWith("POST " + JOB + " ACTION=DELETE");
    assertThat(notes).noneMatch(note -> note.contains("did not confirm"));
  }

  @Test
  void aFailedJobIsAskedWhy() {
    service.on(JOB + "/error", ok("No table t", "Content-Type", "text/plain"));
    assertRefused(
        "ERROR: Query failed No table t",
        play(job("ERROR", "<errorSummary><message>Query failed</message></errorSummary>")),
        ASYNC);
  }

  @Test
  void aHeldJobIsStartedAndGivenUpIfItStaysHeld() {
    service.on(JOB + "/results/result", ok(RESULT));
    assertRefused("is HELD", play(job("HELD", "")), ASYNC);
    assertThat(service.requests()).contains("POST " + JOB + "/phase PHASE=RUN");
    assertThat(fetch(play(job("HELD", ""), job("HELD", ""), job("COMPLETED", "")), ASYNC))
        .hasContent(RESULT);
  }

  @Test
  void aResultIsFoundByAnEncodedLinkOrWithoutABrokenOne() {
    String encoded = service.on("/store/r.vot", ok(RESULT)).replace(":", "%3A").replace("/", "%2F");
    assertThat(fetch(play(job("COMPLETED", "<result href='" + encoded + "'/>")), ASYNC))
        .hasContent(RESULT);
    service.on(JOB + "/results/result", ok(RESULT + " "));
    assertThat(
            fetch(
                play(job("COMPLETED", "<result href='/gone'/>")), "adql=SELECT 2", "tapmode=async"))
        .hasContent(RESULT + " ");
  }

  @ParameterizedTest
  @CsvSource({
    "301, /new/sync, POST",
    "302, /new/sync, POST",
    "307, /new/q, POST",
    "302, /new/r, GET",
    "303, /new/sync, GET"
  })
  void aQueryFollowsAServiceThatMoved(int status, String path, String method) {
    service.on("/tap/sync", status(status, "", "Location", service.on(path, ok(RESULT))));
    fetch("tap:" + service.url("/tap"), "adql=SELECT 1");
    assertThat(service.requests().get(1))
        .isEqualTo(
            method
                + " "
                + path
                + (method.equals("GET") ? "" : " LANG=ADQL&QUERY=SELECT 1&REQUEST=doQuery"));
  }

  @Test
  void anErrorInPlainTextIsQuotedAndNotRetried() {
    service.on("/tap/sync", status(500, "Syntax error at FORM", "Content-Type", "text/plain"));
    assertRefused(
        "Syntax error at FORM", "tap:" + service.url("/tap"), "adql=SELECT 1", "retries=2");
    assertThat(service.requests()).hasSize(1);
  }

  @Test
  void spectraAreToldApartByAssociationAndNotByTitleInAGzippedListing() throws IOException {
    StringBuilder xml = new StringBuilder("<VOTABLE><RESOURCE><TABLE>");
    for (String utype :
        List.of("DataID.Title", "Access.Reference", "Access.Format", "Association.ID")) {
      xml.append("<FIELD name='c' datatype='char' arraysize='*' utype='ssa:" + utype + "'/>");
    }
    xml.append("<DATA><TABLEDATA>");
    for (String row :
        List.of(
            "a,fits,1", "b,votable,1", "c,fits,2", "d.txt,text,", "e.csv,csv,", "e.fits,fits,")) {
      service.on("/" + row.split(",")[0], ok(row));
      xml.append("<TR><TD>Sb</TD><TD>" + row.replace(",", "</TD><TD>") + "</TD></TR>");
    }
    String url =
        service.on(
            "/ssap",
            exchange -> {
              exchange.sendResponseHeaders(200, 0);
              try (OutputStream out = new GZIPOutputStream(exchange.getResponseBody())) {
                out.write(
                    (xml + "</TABLEDATA></DATA></TABLE></RESOURCE></VOTABLE>")
                        .getBytes(StandardCharsets.UTF_8));
              }
            });
    assertThat(Files.readAllLines(fetch("ssap:" + url))).hasSize(4);
    assertThat(service.requests()).endsWith("GET /b", "GET /c", "GET /d.txt", "GET /e.fits");
  }
}
