package org.zebraphotoz.task.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.zebraphotoz.testing.MockService.ok;
import static org.zebraphotoz.testing.MockService.status;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.zebraphotoz.task.option.BandOptions;
import org.zebraphotoz.task.param.Run;
import org.zebraphotoz.vo.Survey;

/** The answers that are written out here are invented; the others are recorded. */
class RemoteServicesTest extends RemoteFixture {
  private static final String OVERFLOW = "<INFO name=\"QUERY_STATUS\" value=\"OVERFLOW\"/>";
  private static final String ADQL = "SELECT \"a b\", 1+1 FROM t WHERE n LIKE '%&\u00e9='";
  private static final String JOB = "/tap/async/1337";

  @Test
  void aFilterArrivesUnchangedAndThenWorksOffline() throws IOException {
    String answer = service.recorded("fps-NIRCam.F070W.xml");
    service.on("/fps.php", ok(answer));
    assertThat(fetch("svo:JWST/NIRCam.F070W")).hasFileName("NIRCam.F070W.vot").hasContent(answer);
    assertThat(fetch("svo:JWST/NIRCam.F070W")).hasContent(answer);
    assertThat(service.requests()).containsExactly("GET /fps.php?ID=JWST/NIRCam.F070W");
    assertThat(notes).singleElement().asString().contains("fetch=always");
    fetch("svo:JWST/NIRCam.F070W", "fetch=always");
    assertThat(service.requests()).hasSize(2);
  }

  @Test
  void onlyTheFilterAskedForIsTaken() throws IOException {
    service.on(
        "/fps.php",
        ok(
            "<VOTABLE><INFO name='QUERY_STATUS' value='ERROR'><DESCRIPTION>Filter not"
                + " found:</DESCRIPTION></INFO></VOTABLE>"),
        ok(service.recorded("fps-list-Keck-NIRC2.xml")),
        ok(service.recorded("fps-SDSS.g.xml")));
    assertRefused("Filter not found", "svo:Keck/NIRC2.X");
    assertRefused("no filter", "svo:Keck/NIRC2.X");
    assertRefused("the filter SLOAN/SDSS.g", "svo:Keck/NIRC2.X");
    assertThat(cachedFiles()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "cosmos, u B g V r i z Ks, svo:CFHT/Wircam.Ks",
    "lsst, u g r i z y, svo:LSST/LSST.y",
    "sdss, u g r i z, svo:SLOAN/SDSS.z",
    "hsc, g r i z y, svo:Subaru/HSC.Y",
    "des, u g r i z Y, svo:CTIO/DECam.Y",
    "euclid, VIS Y J H, svo:Euclid/NISP.H",
    "jwst, F070W F090W F115W F150W F200W F277W F356W F410M F444W, svo:JWST/NIRCam.F444W"
  })
  void presetsListTheirBands(String survey, String names, String reddest) {
    List<Survey.Filter> bands =
        BandOptions.of(run("survey=" + survey).settings()).surveys().get(0).filters();
    assertThat(bands).extracting(Survey.Filter::band).containsExactly(names.split(" "));
    assertThat("svo:" + bands.get(bands.size() - 1).svoId()).isEqualTo(reddest);
    assertThat(
            bands.stream()
                .flatMap(
                    band ->
                        Stream.concat(
                            Stream.of(band.band(), band.svoId()), band.aliases().stream())))
        .doesNotHaveDuplicates();
  }

  @Test
  void ssapGivesAListOfNamedSpectraThatSurvivesAnInterruption() throws IOException {
    String spectrum = service.recorded("sed-ned-3c66a.vot");
    String query =
        "ssap:" + service.on("/ssap", ok(service.recorded("ssap-result-sdss.xml"))) + "?POS=180,1";
    service.on(
        "/ivoa-dal/JhuSsapServlet", ok(spectrum), ok(spectrum), status(503, ""), ok(spectrum));
    assertRefused("status 503", query);
    Path list = fetch(query);
    List<String> names = Files.readAllLines(list);
    assertThat(names)
        .hasSize(35)
        .doesNotHaveDuplicates()
        .startsWith(
            "SDSS_J115923.80+005905.16_GALAXY.vot", "SDSS_J115923.80+005905.16_GALAXY_2.vot");
    assertThat(names)
        .allSatisfy(name -> assertThat(list.resolveSibling(name)).hasContent(spectrum));
    assertThat(service.requests())
        .hasSize(1 + 35 + 1)
        .startsWith("GET /ssap?POS=180,1&REQUEST=queryData");
    assertThat(fetch(query, "fetch=never")).isEqualTo(list);
  }

  @Test
  void ssapFindsItsColumnsByUtype() throws IOException {
    String listing = service.recorded("ssap-result-dachs.xml");
    Matcher link =
        Pattern.compile("<TD>" + Pattern.quote(service.url("")) + "([^<?]*)").matcher(listing);
    assertThat(link.find()).isTrue();
    service.on(link.group(1), ok("1 2"));
    assertThat(Files.readAllLines(fetch("ssap:" + service.on("/ssap", ok(listing))))).hasSize(1);
  }

  @Test
  void ssapTakesOneFormatOfEachSpectrumAndTitlesStayNames() throws IOException {
    String text = service.recorded("svo-theory-kurucz.txt");
    service.on("/a.txt", ok(text));
    service.on("/b.xml", ok("<VOTABLE/>"));
    Path list =
        fetch(
            "ssap:"
                + service.on(
                    "/ssap",
                    ok(
                        listing(
                            "../../Sb c",
                            "a.txt",
                            "text/plain",
                            "Ell",
                            "b.png",
                            "image/png",
                            "Ell",
                            "b.fits",
                            "application/fits",
                            "Ell",
                            "b.xml",
                            "application/x-votable+xml"))));
    assertThat(Files.readAllLines(list)).containsExactly("Sb_c.txt", "Ell.xml");
    assertThat(list.resolveSibling("Sb_c.txt")).hasContent(text);
  }

  @Test
  void ssapFailuresAreExplained() throws IOException {
    String local = Files.writeString(folder.resolve("mine.txt"), "1 2").toUri().toString();
    assertRefused(
        "Forced Fail", "ssap:" + service.on("/error", ok(service.recorded("ssap-error.xml"))));
    assertRefused("lists no spectra", "ssap:" + service.on("/none", ok(listing())));
    assertRefused(
        "is not a URL of the form", "ssap:" + service.on("/local", ok(listing("a", local, ""))));
    assertRefused(
        "more spectra",
        "ssap:"
            + service.on(
                "/many", ok(listing("a", "a.txt", "").replace("</TABLE>", "</TABLE>" + OVERFLOW))));
  }

  @Test
  void tapSendsTheQueryAsWritten() throws IOException {
    service.on("/tap/sync", ok(wholeResult()));
    assertThat(fetch(tap(), "adql=" + ADQL, "maxrec=50"))
        .hasFileName("query.vot")
        .hasContent(wholeResult());
    assertThat(service.requests())
        .containsExactly("POST /tap/sync LANG=ADQL&MAXREC=50&QUERY=" + ADQL + "&REQUEST=doQuery");
    fetch(tap(), "adql=" + ADQL, "maxrec=50");
    fetch(tap() + "/sync", "adql=SELECT 2", "maxrec=50");
    assertThat(service.requests()).hasSize(2);
  }

  @Test
  void theExampleQueryArrivesWhole() throws IOException {
    String example = Files.readString(Path.of("vo/sdss-galaxies.adql")).strip();
    service.on("/tap/sync", ok(wholeResult()));
    fetch(tap(), "adql=" + example);
    assertThat(service.requests()).singleElement().asString().contains("QUERY=" + example + "&");
  }

  @Test
  void truncationIsNeverSilentEvenFromTheCache() throws IOException {
    String url = service.on("/tap/sync", ok(service.recorded("tap-sync-binary.xml")));
    assertRefused("is truncated", tap(), "adql=" + ADQL);
    assertRefused("is truncated", tap(), "adql=" + ADQL, "fetch=never");
    assertRefused("is truncated", url + "?QUERY=x");
    assertThat(fetch(tap(), "adql=" + ADQL, "overflow=accept")).exists();
    assertThat(notes).last().asString().contains("Warning", "truncated");
  }

  @Test
  void tapErrorsReachTheUser() throws IOException {
    String error = "<INFO name='QUERY_STATUS' value='ERROR'>No column q</INFO>";
    service.on(
        "/tap/sync",
        status(400, "<VOTABLE>" + error + "</VOTABLE>"),
        status(500, "<VOTABLE>" + error + "</VOTABLE>"),
        ok(service.recorded("tap-sync-binary.xml").replace(OVERFLOW, error)),
        ok("a,b\n1,2\n"));
    for (int i = 0; i < 3; i++) {
      assertRefused("No column q", tap(), "adql=" + ADQL, "retries=2");
    }
    assertRefused("did not answer with a VOTable", tap(), "adql=" + ADQL);
    assertThat(cachedFiles()).isEmpty();
  }

  @Test
  void anAsynchronousJobIsRunAwaitedFetchedAndDeleted() throws IOException {
    playJob("uws-completed.xml");
    service.on(JOB + "/results/result", ok(wholeResult()));
    assertThat(fetch(tap(), "adql=SELECT 1", "tapmode=async")).hasContent(wholeResult());
    assertThat(service.requests())
        .containsExactly(
            "POST /tap/async LANG=ADQL&QUERY=SELECT 1&REQUEST=doQuery",
            "GET " + JOB,
            "POST " + JOB + "/phase PHASE=RUN",
            "GET " + JOB,
            "GET " + JOB,
            "GET " + JOB + "/results/result",
            "POST " + JOB + " ACTION=DELETE");
  }

  @ParameterizedTest
  @CsvSource({
    "uws-error.xml, 60, We have problem",
    "uws-executing.xml, 0.1, still EXECUTING",
    "uws-completed.xml, 60, is truncated"
  })
  void aJobThatGoesWrongIsReportedAndDeleted(String lastState, String maxWait, String expected)
      throws IOException {
    playJob(lastState);
    service.on(JOB + "/results/result", ok(service.recorded("tap-sync-binary.xml")));
    assertRefused(expected, tap(), "adql=SELECT 1", "tapmode=async", "maxwait=" + maxWait);
    assertThat(service.requests()).endsWith("POST " + JOB + " ACTION=DELETE");
  }

  @Test
  void cancellingDeletesTheJob() throws IOException {
    playJob("uws-executing.xml");
    Run run = run("in=" + tap(), "adql=SELECT 1", "tapmode=async");
    Run cancelling =
        new Run(
            run.settings(), note -> Thread.currentThread().interrupt(), run.stdin(), run.stdout());
    assertThatThrownBy(() -> FromWords.localCopy(tap(), cancelling))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(service.requests()).endsWith("POST " + JOB + " ACTION=DELETE");
  }

  private String tap() {
    return "tap:" + service.url("/tap");
  }

  private String wholeResult() throws IOException {
    return service.recorded("tap-sync-binary.xml").replace(OVERFLOW, "");
  }

  private void playJob(String lastState) throws IOException {
    service.on("/tap/async", status(303, "", "Location", service.url(JOB)));
    service.on(JOB + "/phase", ok(""));
    service.on(
        JOB,
        ok(service.recorded("uws-pending.xml")),
        ok(service.recorded("uws-executing.xml")),
        ok(service.recorded(lastState)));
  }

  /** Takes a title, a link and a format for each row. */
  private static String listing(String... cells) {
    StringBuilder xml = new StringBuilder("<VOTABLE><RESOURCE><TABLE>");
    for (String utype : List.of("DataID.Title", "Access.Reference", "Access.Format")) {
      xml.append("<FIELD name='c' datatype='char' arraysize='*' utype='ssa:" + utype + "'/>");
    }
    xml.append("<DATA><TABLEDATA>");
    for (int i = 0; i < cells.length; i += 3) {
      xml.append(
          "<TR><TD>"
              + String.join("</TD><TD>", cells[i], cells[i + 1], cells[i + 2])
              + "</TD></TR>");
    }
    return xml + "</TABLEDATA></DATA></TABLE></RESOURCE></VOTABLE>";
  }
}
