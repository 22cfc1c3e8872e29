package org.zebraphotoz.task.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.zebraphotoz.fit.likelihood.Measurement;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.io.catalogue.Catalogue;
import org.zebraphotoz.io.catalogue.CatalogueRow;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.task.param.Run;

class InputPropertiesTest extends InputFixture {
  private static final List<String> DAMAGE =
      List.of(
          "",
          " ",
          "\n",
          "0",
          "-1",
          "99",
          "1e400",
          "nan",
          "x",
          ",",
          "\"",
          "#",
          "[",
          "2000000000",
          ".",
          "/");

  /** Sound files of each kind that has a parser, and the words that read them. */
  private record Case(Map<String, String> files, List<String> words) {}

  private static final List<Case> CASES =
      List.of(
          new Case(
              Map.of(
                  "a.csv",
                  CLEAN,
                  "a.list",
                  "g filters/g.dat\nr q.dat\n",
                  "q.dat",
                  "# wave(nm) T\n550 0\n600 1\n650 1\n700 0\n"),
              List.of("in=./a.csv", "filters=./a.list")),
          new Case(
              Map.of(
                  "b.cat",
                  "# id f E1\n1 2 0.1\n",
                  "F.RES",
                  "2 g\n1 4000 1\n2 5000 1\n2 r\n1 6000 1\n2 7000 1\n",
                  "b.translate",
                  "f F1 1\n",
                  "zp",
                  "F1 1.1\n",
                  "b.param",
                  "PRIOR_ABZP 25\nSYS_ERR 0.1\nMAGNITUDES n\n"),
              List.of(
                  "in=./b.cat",
                  "convention=eazy",
                  "filters=./F.RES",
                  "zeropoints=./zp",
                  "config=./b.param")),
          new Case(
              Map.of(
                  "c.in",
                  "1 22 0.1 21 0.1 3 0.5\n",
                  "c.para",
                  "FILTER_LIST g.dat,r.dat\n"
                      + "FILTER_REP filters\n"
                      + "ERR_SCALE 0.1,0.1\n"
                      + "APPLY_SYSSHIFT 0,0.1\n"
                      + "ERR_FACTOR 1\n"
                      + "GLB_CONTEXT 3\n"),
              List.of("in=./c.in", "convention=lephare", "config=./c.para")),
          new Case(
              Map.of("d.cat", "1 22 0.1\n", "d.columns", "g 2,3 AB 0.1 0.1\nID 1\n"),
              List.of("in=./d.cat", "convention=bpz", "filters=./filters")),
          new Case(
              Map.of("e.cat", "22 0.1 1\n", "e.def", "g.dat F 1\ng.dat dF 2 x 0.1\nz Z 3\n"),
              List.of("in=./e.cat", "convention=zebra1", "filters=./filters")),
          new Case(
              Map.of(
                  "t.param",
                  "1 t.sed 1.0 0 1\n",
                  "t.sed",
                  "900 0\n4000 1\n9000 2\n",
                  "a.csv",
                  CLEAN),
              List.of("in=./a.csv", "filters=./filters", "templates=./t.param")));

  @BeforeProperty
  void makeFolder() throws IOException {
    folder = Files.createTempDirectory("inputs");
    writeFilters();
  }

  @AfterProperty
  void removeFolder() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }

  @Property(seed = "1", tries = 800)
  void damagedFilesGiveSoundValuesOrAMessage(@ForAll long seed) {
    Random random = new Random(seed);
    Case chosen = CASES.get(random.nextInt(CASES.size()));
    chosen.files().forEach(this::write);
    String name =
        List.copyOf(new TreeSet<>(chosen.files().keySet()))
            .get(random.nextInt(chosen.files().size()));
    String text = chosen.files().get(name);
    int at = random.nextInt(text.length());
    write(
        name,
        text.substring(0, at)
            + DAMAGE.get(random.nextInt(DAMAGE.size()))
            + text.substring(Math.min(text.length(), at + random.nextInt(5))));
    try {
      assertSound(chosen);
    } catch (InputException e) {
      assertThat(e.getMessage()).doesNotContain("Exception", "null", "out of bounds");
    }
  }

  @Property(seed = "2")
  void undamagedFilesAreRead(@ForAll @IntRange(max = 5) int index) {
    CASES.get(index).files().forEach(this::write);
    assertSound(CASES.get(index));
  }

  @Property(seed = "3", tries = 50)
  void theOrderOfACurvesPointsDoesNotMatter(@ForAll long seed) {
    Random random = new Random(seed);
    double[] values = random.doubles(2 + random.nextInt(80)).toArray();
    double[] wavelengthsA =
        IntStream.range(0, values.length).mapToDouble(i -> 3000 + 7.5 * i).toArray();
    List<String> lines =
        IntStream.range(0, values.length)
            .mapToObj(i -> wavelengthsA[i] + " " + values[i])
            .collect(Collectors.toCollection(ArrayList::new));
    Collections.shuffle(lines, random);
    assertThat(FromWords.curve(write("c.dat", String.join("\n", lines)).toString(), run()))
        .isEqualTo(new Curve(wavelengthsA, values));
  }

  private void assertSound(Case chosen) {
    Run run = run(chosen.words().toArray(String[]::new));
    FromWords.templates(run)
        .ifPresent(
            all ->
                assertThat(DoubleStream.of(all.get(0).spectrum().values()))
                    .allMatch(value -> value >= 0));
    Catalogue catalogue = FromWords.catalogue(run);
    for (Band band : catalogue.bands()) {
      assertThat(band.passband().pivotA()).isFinite().isPositive();
      assertThat(band.floor()).isBetween(0.0, 1.0);
    }
    for (CatalogueRow row : rows(catalogue)) {
      Photometry photometry = row.photometry().calibrated(catalogue.bands());
      for (int b = 0; b < photometry.bandCount(); b++) {
        if (photometry.kinds()[b] != Measurement.MISSING) {
          assertThat(photometry.fluxUjy()[b]).isFinite();
          assertThat(photometry.errorUjy()[b]).isFinite().isPositive();
        }
      }
    }
    notes.clear();
  }
}
