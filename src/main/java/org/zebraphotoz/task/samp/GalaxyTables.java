package org.zebraphotoz.task.samp;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.zebraphotoz.fit.GalaxyDetail;
import org.zebraphotoz.fit.likelihood.Measurement;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.support.Text;
import uk.ac.starlink.table.ArrayColumn;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.ColumnStarTable;
import uk.ac.starlink.table.StarTable;

/** One galaxy's fit as tables, as neither TOPCAT nor Aladin takes spectra in any other form. */
public final class GalaxyTables {
  /** The tables of a galaxy. */
  public enum Kind {
    PZ,
    POSTERIOR,
    SPECTRUM,
    PHOTOMETRY
  }

  private GalaxyTables() {}

  /**
   * Named for the row as TOPCAT numbers it, from 1. A row that was not fitted has photometry only,
   * and one at a fixed redshift has no p(z).
   */
  public static Map<Kind, StarTable> of(GalaxyDetail galaxy, FitResult result, long row) {
    Map<Kind, StarTable> tables = new EnumMap<>(Kind.class);
    GalaxyDetail.Curves curves = galaxy.curves();
    if (curves != null && curves.z().length > 0) {
      tables.put(Kind.PZ, pz(curves));
      tables.put(Kind.POSTERIOR, posterior(curves));
    }
    GalaxyDetail.OtherClass other = galaxy.other();
    String meaning =
        other == null ? "The best spectrum at z_phot" : "The best spectrum: " + other.label();
    galaxy.bestSpectrum().ifPresent(best -> tables.put(Kind.SPECTRUM, spectrum(best, meaning)));
    tables.put(Kind.PHOTOMETRY, photometry(galaxy));
    tables.forEach(
        (kind, table) ->
            table.setName(
                Text.format(
                    "%s of row %d of %s", Text.word(kind), row + 1, result.source().label())));
    return tables;
  }

  private static StarTable pz(GalaxyDetail.Curves curves) {
    ColumnStarTable table = ColumnStarTable.makeTableWithRows(curves.z().length);
    add(table, "z", curves.z(), "", "src.redshift", "Redshift");
    add(table, "pz", curves.pz(), "", "stat.probability", "Probability density per unit redshift");
    return table;
  }

  private static StarTable posterior(GalaxyDetail.Curves curves) {
    int nodes = curves.z().length;
    int cells = curves.plane().length;
    ColumnStarTable table = ColumnStarTable.makeTableWithRows(cells);
    add(
        table,
        "z",
        doubles(cells, cell -> curves.z()[cell % nodes]),
        "",
        "src.redshift",
        "Redshift");
    add(
        table,
        "template",
        doubles(cells, cell -> curves.gridTemplates().get(cell / nodes).type()),
        "",
        "src.spType",
        "Position along the sequence of templates, from 1");
    add(
        table,
        "density",
        curves.plane(),
        "",
        "stat.probability",
        "Probability of the template, per unit redshift");
    add(
        table,
        "template_name",
        IntStream.range(0, cells)
            .mapToObj(cell -> curves.gridTemplates().get(cell / nodes).name())
            .toArray(String[]::new),
        "",
        "meta.id",
        "The template or interpolant");
    return table;
  }

  private static StarTable spectrum(Curve spectrum, String meaning) {
    ColumnStarTable table = ColumnStarTable.makeTableWithRows(spectrum.size());
    add(table, "wavelength", spectrum.wavelengthsA(), "Angstrom", "em.wl", "Observed wavelength");
    add(table, "flux", spectrum.values(), "uJy", "phot.flux.density;meta.modelled", meaning);
    return table;
  }

  private static StarTable photometry(GalaxyDetail galaxy) {
    List<Band> bands = galaxy.bands();
    Photometry seen = galaxy.calibrated();
    double[] modelUjy = galaxy.bestFluxUjy();
    int count = bands.size();
    ColumnStarTable table = ColumnStarTable.makeTableWithRows(count);
    add(
        table,
        "wavelength",
        doubles(count, b -> bands.get(b).passband().pivotA()),
        "Angstrom",
        "em.wl.effective",
        "Pivot wavelength");
    add(
        table,
        "flux",
        doubles(
            count, b -> seen.kinds()[b] == Measurement.MISSING ? Double.NaN : seen.fluxUjy()[b]),
        "uJy",
        "phot.flux.density",
        "Observed flux, calibrated");
    add(
        table,
        "flux_error",
        doubles(
            count, b -> seen.kinds()[b] == Measurement.MISSING ? Double.NaN : seen.errorUjy()[b]),
        "uJy",
        "stat.error;phot.flux.density",
        "Its error, with the floor");
    add(
        table,
        "model_flux",
        doubles(count, b -> modelUjy.length == 0 ? Double.NaN : modelUjy[b]),
        "uJy",
        "phot.flux.density;meta.modelled",
        "Flux of the best spectrum");
    add(
        table,
        "band",
        bands.stream().map(Band::name).toArray(String[]::new),
        "",
        "instr.bandpass",
        "The band");
    add(
        table,
        "measurement",
        Arrays.stream(seen.kinds()).map(Text::word).toArray(String[]::new),
        "",
        "meta.code",
        "measured, undetected, upper_limit or missing");
    return table;
  }

  private static double[] doubles(int count, IntToDoubleFunction value) {
    return IntStream.range(0, count).mapToDouble(value).toArray();
  }

  private static void add(
      ColumnStarTable table,
      String name,
      Object values,
      String unit,
      String ucd,
      String description) {
    ArrayColumn column = ArrayColumn.makeColumn(name, values);
    ColumnInfo info = column.getColumnInfo();
    info.setUnitString(unit.isEmpty() ? null : unit);
    info.setUCD(ucd);
    info.setDescription(description);
    table.addColumn(column);
  }
}
