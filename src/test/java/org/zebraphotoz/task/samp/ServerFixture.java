package org.zebraphotoz.task.samp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.astrogrid.samp.Response;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.task.Jobs;
import org.zebraphotoz.task.SampJob;
import org.zebraphotoz.task.output.Outputs;
import org.zebraphotoz.task.param.Command;
import org.zebraphotoz.task.param.Job;
import org.zebraphotoz.testing.TestHub;
import uk.ac.starlink.table.RowPermutedStarTable;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.StoragePolicy;
import uk.ac.starlink.table.Tables;
import uk.ac.starlink.table.formats.CsvTableBuilder;
import uk.ac.starlink.util.FileDataSource;

/** A server at a real hub, and a small catalogue cut from the samples. */
@ResourceLock(TestHub.LOCK)
abstract class ServerFixture {
  static final String LOAD = "table.load.votable";
  static final String HIGHLIGHT = "table.highlight.row";
  static final String SELECT = "table.select.rowList";
  static final String POINT = "coord.pointAt.sky";
  static final int ROWS = 12;
  static final List<String> FIT = List.of("filters=samples/filters", "dz=0.02", "prior=flat");

  @TempDir Path folder;
  final List<String> notes = new CopyOnWriteArrayList<>();
  TestHub hub;
  SampServer server;

  @BeforeEach
  void placeHub() {
    hub = new TestHub(folder);
  }

  @AfterEach
  void stop() {
    if (server != null) {
      server.close();
    }
    hub.close();
  }

  Command command(String... more) {
    return Jobs.named("samp").parse(Stream.concat(FIT.stream(), Stream.of(more)).toList());
  }

  void serve(String... more) {
    server = SampJob.newServer(command(more), hub.address());
    server.addListener(notes::add);
    assertThat(server.start()).isTrue();
  }

  /** Writes these rows of the sample catalogue, or its first few, and returns their URL. */
  String catalogue(String name, int... rows) throws IOException {
    StarTable all =
        Tables.randomTable(
            new CsvTableBuilder()
                .makeStarTable(
                    new FileDataSource("samples/galaxies.csv"), true, StoragePolicy.PREFER_MEMORY));
    long[] chosen =
        (rows.length == 0 ? IntStream.range(0, ROWS) : IntStream.of(rows)).asLongStream().toArray();
    Outputs.writeFile(folder.resolve(name), new RowPermutedStarTable(all, chosen));
    return folder.resolve(name).toUri().toString();
  }

  /** What the fit task itself makes of a table. */
  StarTable fitDirectly(String url, String... more) throws IOException {
    Path out = folder.resolve("direct.vot");
    Job fit = Jobs.named("fit");
    List<String> words = new ArrayList<>(FIT);
    words.addAll(List.of("in=" + url, "out=" + out));
    words.addAll(List.of(more));
    if (words.contains("mode=ml")) {
      words.remove("prior=flat");
    }
    fit.parse(words).run(Progress.SILENT);
    return TestHub.table(out.toUri().toString());
  }

  static Map<?, ?> ok(Response response) {
    assertThat(response.isOK()).as(response.toString()).isTrue();
    return response.getResult();
  }

  static String error(Response response) {
    assertThat(response.isOK()).as(response.toString()).isFalse();
    return response.getErrInfo().getErrortxt();
  }

  static List<Object> column(StarTable table, String name) throws IOException {
    int index =
        IntStream.range(0, table.getColumnCount())
            .filter(i -> table.getColumnInfo(i).getName().equals(name))
            .findFirst()
            .orElseThrow(() -> new AssertionError("no column " + name));
    List<Object> cells = new ArrayList<>();
    for (long row = 0; row < table.getRowCount(); row++) {
      cells.add(table.getCell(row, index));
    }
    return cells;
  }

  static double[] numbers(StarTable table, String name) throws IOException {
    return column(table, name).stream()
        .mapToDouble(cell -> ((Number) cell).doubleValue())
        .toArray();
  }
}
