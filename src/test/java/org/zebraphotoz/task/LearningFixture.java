package org.zebraphotoz.task;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.zebraphotoz.io.model.ModelFile;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.spectra.Igm;
import org.zebraphotoz.spectra.Passband;
import org.zebraphotoz.spectra.Response;
import org.zebraphotoz.support.InputException;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.StoragePolicy;
import uk.ac.starlink.table.Tables;

/** A scratch folder with seven top-hat filters, in which whole tasks run on made-up galaxies. */
abstract class LearningFixture {
  static final List<String> BANDS = List.of("u", "g", "r", "i", "z", "J", "K");
  static final double[] EDGES_A = {3200, 4000, 5500, 7000, 8500, 10_000, 14_000, 23_000};

  @TempDir Path folder;
  final List<String> notes = new ArrayList<>();

  @BeforeEach
  void writeFilters() {
    for (int b = 0; b < BANDS.size(); b++) {
      write("filters/" + BANDS.get(b) + ".dat", topHat(b));
    }
  }

  static Curve topHat(int band) {
    double from = EDGES_A[band];
    double to = EDGES_A[band + 1];
    return new Curve(new double[] {from - 0.01, from, to, to + 0.01}, new double[] {0, 1, 1, 0});
  }

  /** A spectrum's f_nu in each band, on any scale, without the intergalactic medium. */
  static double[] fluxes(Curve spectrum, double z) {
    return IntStream.range(0, BANDS.size())
        .mapToDouble(b -> Passband.of(topHat(b), Response.PHOTON).meanFnu(spectrum, z, Igm.NONE))
        .toArray();
  }

  /** Writes fluxes in microjansky, 10 in band i, whose errors are a share of each. */
  void writeCatalogue(String name, double[] zSpec, List<double[]> fluxes, double errorShare) {
    StringBuilder text = new StringBuilder("id,z_spec");
    BANDS.forEach(band -> text.append(",flux_" + band + ",fluxerr_" + band));
    for (int row = 0; row < zSpec.length; row++) {
      text.append("\n" + row + "," + zSpec[row]);
      for (double flux : fluxes.get(row)) {
        double fluxUjy = 10 * flux / fluxes.get(row)[BANDS.indexOf("i")];
        text.append("," + fluxUjy + "," + errorShare * fluxUjy);
      }
    }
    write(name, text + "\n");
  }

  void write(String name, Curve curve) {
    double[] wavelengthsA = curve.wavelengthsA();
    double[] values = curve.values();
    write(
        name,
        IntStream.range(0, values.length)
            .mapToObj(i -> wavelengthsA[i] + " " + values[i] + "\n")
            .collect(Collectors.joining()));
  }

  void write(String name, String text) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Copies a CSV file, changing one column by a function of the row's number and the value. */
  void rewrite(String from, String to, String column, DoubleBinaryOperator change)
      throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(folder.resolve(from)));
    int at = List.of(lines.get(0).split(",")).indexOf(column);
    for (int row = 1; row < lines.size(); row++) {
      String[] cells = lines.get(row).split(",", -1);
      cells[at] = String.valueOf(change.applyAsDouble(row - 1, Double.parseDouble(cells[at])));
      lines.set(row, String.join(",", cells));
    }
    Files.write(folder.resolve(to), lines);
  }

  /** Runs a task, with @ standing for the scratch folder, and returns what it printed. */
  String zebra(String command) {
    List<String> words =
        Stream.of(command.split(" +")).map(word -> word.replace("@", folder + "/")).toList();
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    notes.clear();
    Jobs.run(run(Jobs.named(words.get(0)).parse(words.subList(1, words.size())), printed));
    return printed.toString(StandardCharsets.UTF_8);
  }

  /** The notes of the last task. */
  String said() {
    return String.join("\n", notes);
  }

  void assertRefused(String command, String... phrases) {
    assertThatThrownBy(() -> zebra(command))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(phrases);
  }

  Model model(String name) {
    return ModelFile.read(folder.resolve(name));
  }

  Table table(String name) {
    Run run = run(new FitJob().parse(List.of()), new ByteArrayOutputStream());
    try (StarTable table = Inputs.table(folder.resolve(name).toString(), run)) {
      return new Table(StoragePolicy.PREFER_MEMORY.copyTable(table));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The table that score writes of a result; its first row is that of all galaxies. */
  Table score(String name) {
    zebra("score in=@" + name + " out=@score.fits");
    return table("score.fits");
  }

  private Run run(Settings settings, OutputStream printed) {
    return new Run(settings, notes::add, InputStream.nullInputStream(), printed);
  }

  /** A table in memory, read by column name. */
  record Table(StarTable stored) {
    List<String> names() {
      return Stream.of(Tables.getColumnInfos(stored)).map(ColumnInfo::getName).toList();
    }

    Object cell(String column, int row) {
      try {
        return stored.getCell(row, names().indexOf(column));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    double number(String column, int row) {
      return cell(column, row) instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    double first(String column) {
      return number(column, 0);
    }

    double[] column(String column) {
      return IntStream.range(0, (int) stored.getRowCount())
          .mapToDouble(row -> number(column, row))
          .toArray();
    }
  }
}
