package org.zebraphotoz.task.samp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.astrogrid.samp.Message;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.testing.TestHub;
import uk.ac.starlink.table.StarTable;

class LinkedRowsTest extends ServerFixture {
  private TestHub.Desktop topcat;

  @BeforeEach
  void startTopcat() throws IOException {
    topcat = hub.start().join("topcat", LOAD, HIGHLIGHT, SELECT, POINT);
  }

  @Test
  void highlightsAndSubsetsTravelBothWays() throws Exception {
    serve();
    String url = catalogue("cat.vot");
    Object result = send(url, "t1");
    ok(topcat.call(HIGHLIGHT, Map.of("table-id", "t1", "row", "5")));
    assertThat(take(HIGHLIGHT, "row", 1)).containsExactly(result + " 5");
    Message point = topcat.next(POINT);
    assertThat(Double.parseDouble((String) point.getParam("ra")))
        .isCloseTo(numbers(TestHub.table(url), "ra")[5], within(1e-5));
    assertThat(Double.parseDouble((String) point.getParam("dec")))
        .isCloseTo(numbers(TestHub.table(url), "dec")[5], within(1e-5));

    ok(topcat.call(HIGHLIGHT, Map.of("table-id", result, "row", "2")));
    assertThat(take(HIGHLIGHT, "row", 1)).containsExactly("t1 2");
    ok(topcat.call(SELECT, Map.of("url", url, "row-list", List.of("1", "3"))));
    assertThat(take(SELECT, "row-list", 1)).containsExactly(result + " [1, 3]");
    ok(topcat.call(SELECT, Map.of("table-id", result, "row-list", List.of())));
    assertThat(take(SELECT, "row-list", 1)).containsExactly("t1 []");

    ok(topcat.call(HIGHLIGHT, Map.of("table-id", "not ours", "row", "0")));
    assertThat(error(topcat.call(HIGHLIGHT, Map.of("table-id", "t1", "row", "" + ROWS))))
        .contains("has no row " + ROWS);
    assertThat(topcat.inbox).noneMatch(message -> message.getMType().equals(HIGHLIGHT));
  }

  /** TOPCAT sends a sorted table under a new id, and goes on reporting clicks under the first. */
  @Test
  void aGalaxyIsFoundAgainAfterASortAndACut() throws Exception {
    serve();
    Object plain = send(catalogue("plain.vot"), "topcat6346-1");
    Object sorted = send(catalogue("sorted.vot", 9, 4, 11, 0), "topcat6346-2");
    send(catalogue("others.vot", 20, 21, 22), "topcat6346-3");
    ok(topcat.call(HIGHLIGHT, Map.of("table-id", "topcat6346-1", "row", "11")));
    assertThat(take(HIGHLIGHT, "row", 2)).containsExactlyInAnyOrder(plain + " 11", sorted + " 2");
    ok(topcat.call(HIGHLIGHT, Map.of("table-id", sorted, "row", "0")));
    assertThat(take(HIGHLIGHT, "row", 2)).containsExactlyInAnyOrder(plain + " 9", "topcat6346-2 0");
    ok(topcat.call(SELECT, Map.of("table-id", "topcat6346-1", "row-list", List.of("0", "1", "4"))));
    assertThat(take(SELECT, "row-list", 2))
        .containsExactlyInAnyOrder(plain + " [0, 1, 4]", sorted + " [1, 3]");
    assertThat(topcat.inbox)
        .noneMatch(message -> Set.of(HIGHLIGHT, SELECT).contains(message.getMType()));
  }

  @Test
  void aGalaxyIsExplainedInTablesThatAgreeWithItsRow() throws Exception {
    serve();
    Object id = send(catalogue("cat.vot"), "t1");
    StarTable result = topcat.tables.remove();
    Map<?, ?> urls = ok(topcat.call("zebra.explain", Map.of("table-id", id, "row", "3")));
    StarTable pz = TestHub.table(urls.get("pz-url"));
    double[] z = numbers(pz, "z");
    double[] density = numbers(pz, "pz");
    float[] inResult = (float[]) column(result, "pz").get(3);
    assertThat(density)
        .containsExactly(
            IntStream.range(0, z.length).mapToDouble(i -> inResult[i]).toArray(), within(1e-3));

    StarTable posterior = TestHub.table(urls.get("posterior-url"));
    double[] cellZ = numbers(posterior, "z");
    double[] cellDensity = numbers(posterior, "density");
    double[] marginal = new double[z.length];
    IntStream.range(0, cellZ.length)
        .forEach(cell -> marginal[Arrays.binarySearch(z, cellZ[cell])] += cellDensity[cell]);
    assertThat(marginal).containsExactly(density, within(1e-3));

    StarTable photometry = TestHub.table(urls.get("photometry-url"));
    int band = column(photometry, "band").indexOf("i");
    double magnitude =
        numbers(TestHub.table(folder.resolve("cat.vot").toUri().toString()), "mag_i")[3];
    assertThat(numbers(photometry, "flux")[band])
        .isCloseTo(Math.pow(10, 0.4 * (23.9 - magnitude)), withinPercentage(0.1));
    assertThat(numbers(photometry, "model_flux")[band])
        .isCloseTo(numbers(photometry, "flux")[band], withinPercentage(30));
    StarTable spectrum = TestHub.table(urls.get("spectrum-url"));
    assertThat(
            new Curve(numbers(spectrum, "wavelength"), numbers(spectrum, "flux"))
                .at(numbers(photometry, "wavelength")[band]))
        .isCloseTo(numbers(photometry, "model_flux")[band], withinPercentage(50));
    assertThat(topcat.tables).isEmpty();
  }

  @Test
  void withExplainEachHighlightBringsItsTables() throws Exception {
    serve("explain=true");
    send(catalogue("cat.vot"), "t1");
    ok(topcat.call(HIGHLIGHT, Map.of("table-id", "t1", "row", "3")));
    assertThat(take(LOAD, "name", 4))
        .extracting(text -> text.replaceFirst("\\S+ ", ""))
        .containsExactly(
            "pz of row 4 of cat.vot",
            "posterior of row 4 of cat.vot",
            "spectrum of row 4 of cat.vot",
            "photometry of row 4 of cat.vot");
  }

  private Object send(String url, String id) throws Exception {
    ok(topcat.call(LOAD, Map.of("url", url, "table-id", id)));
    return topcat.next(LOAD).getParam("table-id");
  }

  /** The next messages of an MType, each as its table-id and one parameter. */
  private List<String> take(String mtype, String parameter, int count) throws Exception {
    List<String> taken = new ArrayList<>();
    while (taken.size() < count) {
      Message message = topcat.next(mtype);
      taken.add(message.getParam("table-id") + " " + message.getParam(parameter));
    }
    return taken;
  }
}
