package org.zebraphotoz.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.zebraphotoz.task.input.FromWords;
import org.zebraphotoz.task.input.InputFixture;
import org.zebraphotoz.task.param.Job;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.StoragePolicy;
import uk.ac.starlink.table.Tables;

/** What the reading of a catalogue means for its redshifts. */
class FitInputsTest extends InputFixture {
  private StarTable fit(String text, String... words) throws IOException {
    write("in.csv", text);
    write("filters/u.dat", topHat(3200, 4000));
    Job job = new FitJob();
    List<String> all =
        new ArrayList<>(
            placed("in=./in.csv", "filters=./filters", "out=./out.fits", "prior=hdfn", "dz=0.02"));
    all.addAll(List.of(words));
    job.parse(all).run(notes::add);
    try (StarTable result = FromWords.table(folder.resolve("out.fits").toString())) {
      return StoragePolicy.PREFER_MEMORY.copyTable(result);
    }
  }

  @Test
  void readsItsOwnResultAsGzippedParquet() throws IOException {
    write("in.csv", CLEAN);
    Job job = new FitJob();
    List<String> words =
        placed(
            "in=./in.csv", "filters=./filters", "out=./a.parquet", "mode=ml", "dz=0.1", "keep=all");
    job.parse(words).run(notes::add);
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("a.gz")))) {
      Files.copy(folder.resolve("a.parquet"), out);
    }
    assertClean(rows(open("in=./a.gz", "filters=./filters")));
  }

  private static Object cell(StarTable table, int row, String name) throws IOException {
    return table.getCell(
        row,
        Stream.of(Tables.getColumnInfos(table)).map(ColumnInfo::getName).toList().indexOf(name));
  }

  private static double number(StarTable table, int row, String name) throws IOException {
    return ((Number) cell(table, row, name)).doubleValue();
  }

  @Test
  void oneObjectInThreeUnitsGivesOneAnswer() throws IOException {
    StarTable magnitudes = fit("mag_u,mag_g,mag_r,mag_z\n23.9,23.9,22.65,21.4\n", "errs=10%");
    for (StarTable fluxes :
        List.of(
            fit("f_u,f_g,f_r,f_z\n1,1,3.162278,10\n", "errs=10%", "unit=ujy"),
            fit("f_u,f_g,f_r,f_z\n1000,1000,3162.278,10000\n", "errs=10%", "unit=njy"))) {
      for (String column : List.of("z_phot", "abs_mag_B")) {
        assertThat(number(fluxes, 0, column))
            .isCloseTo(number(magnitudes, 0, column), within(1e-3));
      }
    }
  }

  @Test
  void anUndetectedBandSaysMoreThanAnUnobservedOne() throws IOException {
    StarTable result =
        fit(
            "id,mag_u,magerr_u,mag_g,mag_r,mag_z\n"
                + "007,nan,nan,24.6,24,23.9\n"
                + "18446744073709551615,99,29,24.6,24,23.9\n",
            "err.g=0.05",
            "err.r=0.05",
            "err.z=0.05");
    assertThat(number(result, 1, "z_lo95"))
        .isGreaterThan(2.5)
        .isGreaterThan(number(result, 0, "z_lo95") + 1);
    assertThat(List.of(cell(result, 0, "id"), cell(result, 1, "id")))
        .containsExactly("007", "18446744073709551615");
  }
}
