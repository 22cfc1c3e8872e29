package org.zebraphotoz.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import nom.tam.fits.BinaryTable;
import nom.tam.fits.BinaryTableHDU;
import nom.tam.fits.Fits;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.zebraphotoz.io.curve.CurveFile;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Quantiles;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.RowListStarTable;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.StarTableOutput;

/** A template in EAZY's layout must act, at each redshift, as the plain one that is nearest. */
class RedshiftDependentTemplatesTest extends PhysicsFixture {
  private static final String GRID = " filters=samples/filters zmax=2 dz=0.02 ";
  private static final String MIXED = " templates=./sfhz.param ";

  /** t1 holds up to z = 0.5, t2 up to 1.3, and t3 beyond. */
  @BeforeEach
  void writeSet() throws IOException {
    writeTemplate("sfhz.fits", 3, 0, 1, 1.6);
    write("sfhz.param", "1 sfhz.fits 1.0\n2 toy/t4.sed 1.0\n");
    RowListStarTable table =
        new RowListStarTable(
            new ColumnInfo[] {
              vector("mass"),
              vector("Lv"),
              vector("age"),
              new ColumnInfo("metallicity", Double.class, "")
            });
    table.addRow(
        new Object[] {
          new double[] {6, 3, 1}, new double[] {2, 4, 5}, new double[] {9, 3, 1}, 0.02
        });
    table.addRow(
        new Object[] {
          new double[] {0.5, 77, 77}, new double[] {2, 77, 77}, new double[] {0.1, 20, 20}, 0.004
        });
    save(table, "sfhz.param.fits");
  }

  @ParameterizedTest
  @CsvSource({
    "0.3, t1, '6,2,9', combine=single",
    "0.45, t1, '6,2,9', combine=single",
    "0.55, t2, '3,4,3', combine=sum",
    "1.25, t2, '3,4,3', interp=0 lines=true ebv=0:0.2:0.1",
    "1.35, t3, '1,5,1', combine=sum lines=true ebv=0:0.2:0.1"
  })
  void fitsAsTheNearestSpectrumDoes(double z, String nearest, String properties, String words) {
    String plain = plainSet(nearest);
    write("plain.csv", "mass,Lv,age,metallicity\n" + properties + ",0.02\n0.5,2,0.1,0.004\n");
    simulate(
        GRID
            + "templates=./toy/"
            + nearest
            + ".sed rows=4 snr=20 zmin="
            + z
            + " zmax="
            + (z + 0.001));
    String fit = GRID + "in=./mock.fits fixz=true restbands=u,bessell_V " + words;

    Result expected = fit(fit + plain + "properties=./plain.csv");
    Result found = fit(fit + MIXED + "properties=./sfhz.param.fits");
    for (String column :
        List.of("chi2", "template_ml", "rest_color_u_bessell_V", "abs_mag_B", "metallicity")) {
      assertThat(found.numbers(column))
          .as(column)
          .doesNotContain(Double.NaN)
          .containsExactly(expected.numbers(column), within(1e-3));
    }
    assertThat(found.numbers("mass")[0])
        .isCloseTo(expected.numbers("mass")[0], withinPercentage(0.1));
  }

  @Test
  void aStoredModelFindsTheRedshiftsOfEachSpectrum() {
    simulate(GRID + "templates=./toy/t2.sed rows=30 snr=100 prior=flat zmin=0.6 zmax=1.1");
    zebra("photcheck in=./mock.fits iterations=1 interp=1 outmodel=./m.fits" + GRID + MIXED);
    Result result = fit("in=./mock.fits model=./m.fits mode=ml");
    assertThat(Quantiles.median(result.combined("z_phot", "z_spec", (a, b) -> Math.abs(a - b))))
        .isLessThan(0.03);
    assertThat(zebra("inspect model=./m.fits")).contains("with 3 spectra from z = 0 to 1.6");
  }

  @Test
  void kCorrectionsAreThoseOfTheNearestSpectrum() {
    String kcorr =
        "kcorr filters=samples/filters bands=g,J zgrid=linear dz=0.1 zmin=0.6 zmax=1.2 interp=1";
    assertThat(table(kcorr + MIXED, "a.fits").numbers("k_J_g"))
        .containsExactly(table(kcorr + plainSet("t2"), "b.fits").numbers("k_J_g"), within(1e-5));
  }

  @Test
  void refusesWhatItCannotUse() throws IOException {
    simulate(GRID + MIXED + "rows=30");
    String words = GRID + "in=./mock.fits ";
    assertRefused(() -> zebra("train outmodel=./m.fits" + words + MIXED), "one for each redshift");
    assertRefused(
        () -> fit(words + "properties=./sfhz.param.fits propertycols=mass" + plainSet("t1")),
        "of which there are 1");
    writeTemplate("bad.fits", 0);
    assertRefused(
        () -> fit(words + "templates=./bad.fits"), "several values at each wavelength", "NZ");
    writeTemplate("bad.fits", 2, 0, 1);
    assertRefused(() -> fit(words + "templates=./bad.fits"), "has 3 values, and NZ says 2");
    writeTemplate("bad.fits", 3, 0, 2, 1);
    assertRefused(() -> fit(words + "templates=./bad.fits"), "Z2 is missing or out of order");
  }

  private String plainSet(String first) {
    write("plain.list", "toy/" + first + ".sed\ntoy/t4.sed\n");
    return " templates=./plain.list ";
  }

  private void writeTemplate(String name, int count, double... redshifts) throws IOException {
    List<Curve> spectra =
        Stream.of("t1", "t2", "t3")
            .map(
                each ->
                    CurveFile.read(folder.resolve("toy/" + each + ".sed"), each, Progress.SILENT)
                        .asFunction(Progress.SILENT))
            .toList();
    double[] wavelengthsA = spectra.get(0).wavelengthsA();
    double[][] fluxes =
        DoubleStream.of(wavelengthsA)
            .mapToObj(a -> spectra.stream().mapToDouble(spectrum -> spectrum.at(a)).toArray())
            .toArray(double[][]::new);
    BinaryTableHDU hdu = BinaryTable.fromColumnMajor(new Object[] {wavelengthsA, fluxes}).toHDU();
    hdu.setColumnName(0, "wave", null);
    hdu.setColumnName(1, "flux", null);
    if (count > 0) {
      hdu.addValue("NZ", count, null);
    }
    for (int j = 0; j < redshifts.length; j++) {
      hdu.addValue("Z" + j, redshifts[j], null);
    }
    try (Fits fits = new Fits()) {
      fits.addHDU(hdu);
      Files.deleteIfExists(folder.resolve(name));
      fits.write(folder.resolve(name).toFile());
    }
  }

  private static ColumnInfo vector(String name) {
    ColumnInfo column = new ColumnInfo(name, double[].class, "");
    column.setShape(new int[] {3});
    return column;
  }

  private void save(StarTable table, String name) throws IOException {
    new StarTableOutput().writeStarTable(table, folder.resolve(name).toString(), "fits-basic");
  }

  @Test
  void classesOfThemAreSaidToStayRigid() {
    zebra("inspect agn=./sfhz.param classscatter=true");
    assertThat(said()).contains("classscatter=true has no effect", "depend on redshift");
  }
}
