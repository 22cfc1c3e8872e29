package org.zebraphotoz.task;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.zebraphotoz.io.model.ModelFile;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.spectra.Igm;
import org.zebraphotoz.spectra.Passband;
import org.zebraphotoz.spectra.Response;
import org.zebraphotoz.testing.Sheet;
import org.zebraphotoz.testing.Terminal;

/** A scratch folder with seven top-hat filters, in which whole tasks run on made-up galaxies. */
abstract class LearningFixture {
  static final List<String> BANDS = List.of("u", "g", "r", "i", "z", "J", "K");
  static final double[] EDGES_A = {3200, 4000, 5500, 7000, 8500, 10_000, 14_000, 23_000};

  @TempDir Path folder;
  private String notes = "";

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
    new Terminal(folder).write(name, text);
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

  /** Runs a task that must succeed, and returns what it printed. */
  String zebra(String command) {
    Terminal.Ending ending = new Terminal(folder).run(command);
    notes = ending.err();
    return ending.out();
  }

  /** The notes of the last task. */
  String said() {
    return notes;
  }

  void assertRefused(String command, String... phrases) {
    new Terminal(folder).assertRefused(command, phrases);
  }

  Model model(String name) {
    return ModelFile.read(folder.resolve(name));
  }

  Sheet table(String name) {
    return Sheet.read(folder.resolve(name));
  }

  /** The table that score writes of a result; its first row is that of all galaxies. */
  Sheet score(String name) {
    return new Terminal(folder).table("score in=./" + name);
  }
}
