package org.zebraphotoz.task.input;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.zebraphotoz.io.catalogue.Catalogue;
import org.zebraphotoz.io.catalogue.CatalogueRow;
import org.zebraphotoz.learn.TrainingGalaxy;
import org.zebraphotoz.learn.score.TrueRedshift;
import org.zebraphotoz.model.redshift.RedshiftRange;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Reservoir;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.task.option.SampleOptions;
import uk.ac.starlink.table.ColumnInfo;

/** Reads the rows that a learning task can use, and says what became of the others. */
public final class TrainingRows {
  /** Beyond this a seeded sample is taken: more would change the result by less than its noise. */
  public static final int MOST_ROWS = 200_000;

  private static final int MIN_BANDS = 3;

  private final Reservoir<TrainingGalaxy> galaxies;
  private final Map<String, Long> skipped = new LinkedHashMap<>();

  private TrainingRows(long seed, int most) {
    this.galaxies = new Reservoir<>(most, seed);
  }

  /** Rows with a redshift inside the model's range, if {@code needZ}; at most {@code most}. */
  public static List<TrainingGalaxy> read(
      Catalogue catalogue,
      SampleOptions options,
      RedshiftRange range,
      boolean needZ,
      int most,
      Progress progress) {
    if (needZ && !catalogue.hasZSpec()) {
      throw new InputException(
          options.task()
              + " needs spectroscopic redshifts, and "
              + catalogue.name()
              + " has no column that evidently holds them. Name it with zspec=.");
    }
    TrainingRows rows = new TrainingRows(options.seed(), most);
    Function<CatalogueRow, TrainingGalaxy.Identity> identity =
        identities(catalogue.copiedColumns());
    String tally =
        Passes.read(
            progress,
            catalogue,
            "Reading",
            options.weightColumn().stream().toList(),
            row -> {
              double weight = row.extras().length == 0 ? 1 : row.extras()[0];
              if (needZ && Double.isNaN(row.zSpec())) {
                rows.skip("without a redshift");
              } else if (needZ
                  && !(TrueRedshift.isKnown(row.zSpec())
                      && row.zSpec() >= range.min()
                      && row.zSpec() <= range.max())) {
                rows.skip("at z = 0 or 9.99..., or outside zmin to zmax");
              } else if (row.photometry().usableCount()
                  < Math.min(MIN_BANDS, catalogue.bands().size())) {
                rows.skip("with too few bands");
              } else if (!(weight > 0 && Double.isFinite(weight))) {
                rows.skip("without a positive weight");
              } else {
                rows.galaxies.add(
                    new TrainingGalaxy(row.photometry(), row.zSpec(), weight, identity.apply(row)));
              }
            });
    progress.note(tally);
    String skips =
        rows.skipped.entrySet().stream()
            .map(entry -> Text.format("; skipped %,d %s", entry.getValue(), entry.getKey()))
            .collect(Collectors.joining());
    if (rows.galaxies.seen() == 0) {
      throw new InputException(
          catalogue.name()
              + " has no row to learn from"
              + skips
              + ". Check zspec= and the pairing above.");
    }
    progress.note(
        "Learning from "
            + Text.count(rows.galaxies.kept().size(), "row")
            + (rows.galaxies.seen() > most
                ? Text.format(", drawn from %,d", rows.galaxies.seen())
                : "")
            + skips
            + ".");
    return rows.galaxies.kept();
  }

  private static Function<CatalogueRow, TrainingGalaxy.Identity> identities(
      List<ColumnInfo> copied) {
    List<String> names = copied.stream().map(ColumnInfo::getName).toList();
    int id = names.indexOf("id");
    int ra = names.indexOf("ra");
    int dec = names.indexOf("dec");
    return row ->
        new TrainingGalaxy.Identity(
            id < 0 ? "" : Objects.toString(row.copied()[id], ""),
            ra < 0 ? Double.NaN : SkyPositions.degrees(copied.get(ra), row.copied()[ra]),
            dec < 0 ? Double.NaN : SkyPositions.degrees(copied.get(dec), row.copied()[dec]));
  }

  private void skip(String reason) {
    skipped.merge(reason, 1L, Long::sum);
  }
}
