package org.zebraphotoz.task;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.zebraphotoz.fit.Measurement;
import org.zebraphotoz.fit.Photometry;
import org.zebraphotoz.io.catalogue.Catalogue;
import org.zebraphotoz.io.catalogue.CatalogueRow;
import org.zebraphotoz.io.catalogue.CatalogueRows;
import org.zebraphotoz.io.text.Numbers;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.spectra.DustLaw;
import org.zebraphotoz.spectra.Magnitudes;
import org.zebraphotoz.spectra.Passband;
import org.zebraphotoz.spectra.Shapes;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.StarTable;

/** A catalogue whose rows are corrected for the Milky Way's dust as they are read. */
final class MilkyWay implements Catalogue {
  /** Each band's coefficient is exact at this E(B-V), for a spectrum that is flat in f_nu. */
  private static final double TYPICAL_EBV = 0.1;

  /** Above this lie only the Galactic plane and stand-ins such as 99. */
  private static final double MOST_EBV = 9;

  static final Parameter<String> EBV =
      Parameter.text(
          "mwebv",
          "COLUMN|NUMBER",
          "The Milky Way's E(B-V) towards each object, or one value for all. The photometry is"
              + " corrected for it before any calibration.");
  static final Parameter<DustLaw> LAW =
      Parameter.choice("mwlaw", DustLaw.class, "With mwebv: the extinction law.")
          .orElse("fitzpatrick");
  static final Parameter<Double> COEFFICIENT =
      Parameter.number(
          "mwcoeff.X",
          0,
          50,
          "With mwebv: A/E(B-V) in band X, where the survey publishes its own.");

  static final List<Parameter<?>> PARAMETERS = List.of(EBV, LAW, COEFFICIENT);

  private final Catalogue source;
  private final String given;

  /** NaN if the values are in a column. */
  private final double fixedEbv;

  private final double[] coefficients;

  private MilkyWay(Catalogue source, Settings settings) {
    this.source = source;
    this.given = settings.get(EBV);
    this.fixedEbv =
        given.matches("[-+]?[\\d.]+([eE][-+]?\\d+)?") ? Numbers.parse(given) : Double.NaN;
    if (Double.isNaN(fixedEbv)) {
      try {
        source.rows(List.of(given)).close();
      } catch (InputException e) {
        throw new InputException("For mwebv: " + e.getMessage(), e);
      }
    } else if (!isUsable(fixedEbv)) {
      throw new InputException(
          Text.format(
              "mwebv=%s is not valid: give a column, or a number from 0 to %.0f.",
              given, MOST_EBV));
    }
    Map<String, Double> published =
        settings.perBand(COEFFICIENT, source.bands().stream().map(Band::name).toList());
    this.coefficients =
        source.bands().stream()
            .mapToDouble(
                band ->
                    published.getOrDefault(
                        band.name(), coefficient(band.passband(), settings.get(LAW))))
            .toArray();
  }

  /** The catalogue as the settings ask. If this fails, the catalogue is closed. */
  static Catalogue corrected(Catalogue catalogue, Settings settings) {
    try {
      if (settings.has(EBV)) {
        return new MilkyWay(catalogue, settings);
      }
      settings.refuse("without mwebv=. Add that, or leave it out.", LAW, COEFFICIENT);
      return catalogue;
    } catch (RuntimeException e) {
      catalogue.close();
      throw e;
    }
  }

  @Override
  public String name() {
    return source.name();
  }

  @Override
  public List<Band> bands() {
    return source.bands();
  }

  @Override
  public long rowCount() {
    return source.rowCount();
  }

  @Override
  public List<ColumnInfo> copiedColumns() {
    return source.copiedColumns();
  }

  @Override
  public boolean hasZSpec() {
    return source.hasZSpec();
  }

  @Override
  public CatalogueRows rows(List<String> extraNumericColumns) {
    List<String> extras = new ArrayList<>(extraNumericColumns);
    if (Double.isNaN(fixedEbv)) {
      extras.add(given);
    }
    return new Rows(source.rows(extras), extraNumericColumns.size());
  }

  @Override
  public String describe() {
    return source.describe()
        + "\n  Milky Way E(B-V): "
        + given
        + IntStream.range(0, coefficients.length)
            .mapToObj(b -> Text.format("%s %.3f", bands().get(b).name(), coefficients[b]))
            .collect(Collectors.joining(", ", ", times ", ""));
  }

  /** The table keeps its extinction, so it is fitted with the same mwebv. */
  @Override
  public StarTable calibratedTable(List<Band> bands) {
    if (bands.stream().anyMatch(band -> band.calibration().coefficientsMag().size() > 1)) {
      throw new InputException(
          "With mwebv, a correction that depends on magnitude belongs to the dereddened magnitudes,"
              + " which the table does not hold. Use outmodel= instead of out=, or order=0.");
    }
    return source.calibratedTable(bands);
  }

  @Override
  public void close() {
    source.close();
  }

  private static double coefficient(Passband passband, DustLaw law) {
    Curve response = passband.photonResponse();
    Curve flat =
        Curve.of(Shapes.logSpaced(response.firstA(), response.lastA(), 0.002), a -> 1 / (a * a));
    Curve dimmed = flat.map((a, value) -> value * Magnitudes.fluxRatio(TYPICAL_EBV * law.k(a)));
    return 2.5 * Math.log10(passband.meanFnu(flat) / passband.meanFnu(dimmed)) / TYPICAL_EBV;
  }

  private static boolean isUsable(double ebv) {
    return ebv >= 0 && ebv <= MOST_EBV;
  }

  private final class Rows implements CatalogueRows {
    private final CatalogueRows rows;
    private final int extras;
    private long count;
    private long unusable;
    private long firstUnusable;

    Rows(CatalogueRows rows, int extras) {
      this.rows = rows;
      this.extras = extras;
    }

    @Override
    public boolean hasNext() {
      return rows.hasNext();
    }

    /** A row without an E(B-V) loses its photometry, which could only give a wrong redshift. */
    @Override
    public CatalogueRow next() {
      CatalogueRow row = rows.next();
      count++;
      double ebv = Double.isNaN(fixedEbv) ? row.extras()[extras] : fixedEbv;
      Photometry seen = row.photometry();
      Measurement[] kinds = seen.kinds();
      double[] fluxUjy = new double[kinds.length];
      double[] errorUjy = new double[kinds.length];
      if (isUsable(ebv)) {
        for (int b = 0; b < kinds.length; b++) {
          double factor = Magnitudes.fluxRatio(-coefficients[b] * ebv);
          fluxUjy[b] = factor * seen.fluxUjy()[b];
          errorUjy[b] = factor * seen.errorUjy()[b];
        }
      } else {
        kinds = new Measurement[kinds.length];
        Arrays.fill(kinds, Measurement.MISSING);
        firstUnusable = unusable == 0 ? count : firstUnusable;
        unusable++;
      }
      return new CatalogueRow(
          new Photometry(kinds, fluxUjy, errorUjy),
          row.zSpec(),
          Arrays.copyOf(row.extras(), extras),
          row.copied());
    }

    @Override
    public String tally() {
      return unusable == 0
          ? rows.tally()
          : Text.format(
              "%s\n  %s: %s not used, for holding no E(B-V) from 0 to %.0f (first in row %d)",
              rows.tally().stripTrailing(),
              given,
              Text.count(unusable, "row"),
              MOST_EBV,
              firstUnusable);
    }

    @Override
    public void close() {
      rows.close();
    }
  }
}
