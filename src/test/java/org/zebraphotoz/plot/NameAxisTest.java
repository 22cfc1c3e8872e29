package org.zebraphotoz.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** An axis of bands names each of them. */
class NameAxisTest {
  private static String svg(List<String> names) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Chart chart = new Chart(Axes.names("Band", names), Axes.linear("y", 0, 1));
    FigureFormat.SVG.write(List.of(Figure.of(chart.build())), bytes);
    return bytes.toString(StandardCharsets.UTF_8);
  }

  private static List<String> narrowBands(int count) {
    return IntStream.range(0, count).mapToObj(i -> "J" + (3800 + 100 * i)).toList();
  }

  @Test
  void aLongNameAmongShortOnesAndEachOfManyAreDrawn() throws IOException {
    for (List<String> names :
        List.of(List.of("u g r i z Y J H Ks IRAC_ch1 W2 NUV".split(" ")), narrowBands(56))) {
      assertThat(svg(names)).contains(names.stream().map(name -> ">" + name + "<").toList());
    }
  }

  @Test
  void namesTooManyToReadAreThinnedEvenly() throws IOException {
    assertThat(svg(narrowBands(100))).contains(">J3800<", ">J4000<").doesNotContain(">J3900<");
  }

  @Test
  void aShortenedNameKeepsItsEnd() {
    assertThat(TypeGroups.brief("Subaru_Suprime_Cam_IA427")).isEqualTo("Subaru_S…Cam_IA427");
  }
}
