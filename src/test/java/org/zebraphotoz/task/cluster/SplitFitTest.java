package org.zebraphotoz.task.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.task.Jobs;
import org.zebraphotoz.task.fitting.SampleKind;
import org.zebraphotoz.task.input.FromWords;
import org.zebraphotoz.task.output.Outputs;
import org.zebraphotoz.task.param.Command;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.RowListStarTable;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.StoragePolicy;
import uk.ac.starlink.table.Tables;

/** A fit in parts against its plain twin, the fit of the whole table. */
class SplitFitTest {
  private static final String COMMON = "filters=samples/filters zmax=5 dz=0.03 ";
  private static final long BIG_ID = (1L << 62) + 1;

  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1000|mode=ml modelmags=true keep=all err.u=5% err.g=0.02 offset.r=0.1 absmag=-24,-13",
        "1000|prior=iterate priorpasses=3 pz=true interp=1",
        "20|prior=iterate priorsmooth=0.1 bands=K,g,r,i",
        "20|prior=flat zspec=none id=none",
        "20|fixz=true missing=24.1842",
        "400|model=builtin floor.u=0.05",
        "400|model=builtin prior=hdfn adapt=all",
        "400|model=builtin mode=ml",
        "20|prior=flat flag.u=z_spec maglims=27 unit.g=asinh mwext=magerr_*",
        "20|prior=flat survey=lsst bands=u,g,r,i mwebv=z_spec",
        "400|model=builtin stars=builtin agn=builtin starprior=magerr_J",
      })
  void partsGiveTheTableOfTheWhole(int rows, String words) throws Exception {
    StarTable whole = galaxies();
    Path in = write("whole", whole, 0, rows, false).file();
    Path out = folder.resolve("out.parquet");
    Jobs.named("fit")
        .parse(words("kernel=vector " + words + " in=" + in + " out=" + out))
        .run(notes::add);
    StarTable expected = read(out);

    List<StarTable> fitted =
        fit(
            words,
            List.of(
                write("a", whole, 0, 7, false),
                write("empty", whole, 7, 7, false),
                write("b", whole, 7, rows, true)));

    assertThat(fitted.stream().flatMap(SplitFitTest::rows).toArray())
        .hasSize(rows)
        .isEqualTo(rows(expected).toArray());
    for (StarTable part : fitted) {
      assertThat(headings(part)).isEqualTo(headings(expected));
      assertThat(part.getParameterByName("zebra_model").getValue())
          .isEqualTo(expected.getParameterByName("zebra_model").getValue());
    }
    if (!words.contains("id=none")) {
      assertThat(fitted.get(0).getCell(2, 0)).isEqualTo(BIG_ID + 2);
    }
  }

  @Test
  void samplesMergeInAnyOrderToThatOfTheWhole() {
    Photometry first = Photometry.measured(new double[] {1, 2}, new double[] {0.1, 0.1});
    Photometry twin = Photometry.measured(new double[] {1, 2}, new double[] {0.5, 0.5});
    PartSample early = PartSample.of(SampleKind.PRIOR, 0, List.of(first));
    PartSample late = PartSample.of(SampleKind.PRIOR, 1, List.of(twin));
    assertThat(late.merge(early, 1).objects()).containsExactly(first);
    assertThat(early.merge(late, 1).objects()).containsExactly(first);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pzout=p.fits",
        "cubeout=c.fits",
        "report=r.html",
        "ofmt=csv",
        "omode=discard",
        "ifmt=csv",
        "convention=eazy",
        "hdu=1"
      })
  void refusesWhatItWouldIgnore(String word) {
    assertThatThrownBy(() -> checked(List.of(word)))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(
            word.substring(0, word.indexOf('=')) + " has no effect on a cluster");
  }

  @Test
  void refusesAPartThatDiffers() throws Exception {
    assertRefused(
        table -> table.getColumnInfo(5).setUnitString("nJy"),
        "mag_u holds single values in nJy in odd");
    assertRefused(table -> table.getColumnInfo(5).setName("mag_U"), "odd has no column mag_u");
    assertRefused(
        table -> table.getColumnInfo(0).setContentClass(Double.class),
        "id holds Double in odd, but Long in good");
    Part text = new Part(1, "notes", Files.writeString(folder.resolve("notes"), "a,b\n1,2\n"));
    assertThatThrownBy(() -> fit("mode=ml", List.of(text)))
        .hasMessageContaining("notes is not a Parquet file");
  }

  private void assertRefused(Consumer<StarTable> change, String message) throws IOException {
    Part good = write("good", galaxies(), 0, 5, false);
    StarTable changed = galaxies();
    change.accept(changed);
    Part odd = write("odd", changed, 0, 0, false);
    assertThatThrownBy(() -> fit("mode=ml", List.of(good, odd)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private List<StarTable> fit(String words, List<Part> parts) throws IOException {
    SplitFit fit =
        SplitFit.open(checked(words(words + " in=parts out=results")), parts.get(0), notes::add);
    PartFitter fitter =
        sent(
            fit.prepare(
                (reader, kind) ->
                    parts.stream()
                        .map(part -> sent(sent(reader).sample(part, kind)))
                        .reduce((one, other) -> reader.merge(other, one))
                        .orElseThrow()));
    List<StarTable> tables = new ArrayList<>();
    for (Part part : parts) {
      Path file = folder.resolve(part.label() + "-out.parquet");
      try (OutputStream out = Files.newOutputStream(file)) {
        fitter.fit(part, out, notes::add);
      }
      tables.add(read(file));
    }
    return tables;
  }

  /** The sample galaxies, with ids that a double cannot hold and a column named like a result. */
  private StarTable galaxies() throws IOException {
    StarTable source = read(Path.of("samples/galaxies.csv"));
    ColumnInfo[] columns = Tables.getColumnInfos(source);
    columns[0] = new ColumnInfo("id", Long.class, null);
    columns[4].setName("flags");
    RowListStarTable table = new RowListStarTable(columns);
    for (long row = 0; row < source.getRowCount(); row++) {
      Object[] cells = source.getRow(row).clone();
      cells[0] = BIG_ID + row;
      table.addRow(cells);
    }
    return table;
  }

  private Part write(String name, StarTable table, int from, int to, boolean reversed)
      throws IOException {
    int count = table.getColumnCount();
    int[] order = IntStream.range(0, count).map(c -> reversed ? count - 1 - c : c).toArray();
    RowListStarTable part =
        new RowListStarTable(
            IntStream.of(order).mapToObj(table::getColumnInfo).toArray(ColumnInfo[]::new));
    for (int row = from; row < to; row++) {
      Object[] cells = table.getRow(row);
      part.addRow(IntStream.of(order).mapToObj(c -> cells[c]).toArray());
    }
    Path file = folder.resolve(name + ".parquet");
    Outputs.writeFile(file, part);
    return new Part(from, name, file);
  }

  private StarTable read(Path file) throws IOException {
    try (StarTable table = FromWords.table(file.toString())) {
      return StoragePolicy.PREFER_MEMORY.copyTable(table);
    }
  }

  private static Command checked(List<String> words) {
    Command command = Jobs.named("fit").parse(words);
    SplitFit.check(command);
    return command;
  }

  private static List<String> words(String words) {
    return List.of(
        (COMMON + (words.contains("model=") ? "" : "templates=seed floor=0.05 ") + words)
            .split(" "));
  }

  private static List<String> headings(StarTable table) {
    return Stream.of(Tables.getColumnInfos(table))
        .map(column -> column + " " + column.getUCD() + " " + column.getDescription())
        .toList();
  }

  private static Stream<Object[]> rows(StarTable table) {
    return IntStream.range(0, (int) table.getRowCount())
        .mapToObj(
            row -> {
              try {
                return table.getRow(row);
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
  }

  /** What another process would receive. */
  @SuppressWarnings("unchecked")
  private static <T> T sent(T value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
      out.flush();
      return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }
}
