package org.zebraphotoz.task;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.zebraphotoz.io.catalogue.Catalogue;
import org.zebraphotoz.learn.TrainingGalaxy;
import org.zebraphotoz.model.redshift.RedshiftRange;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Reservoir;
import org.zebraphotoz.support.Text;

/** Reads the rows that a learning task can use, and says what became of the others. */
final class TrainingRows {
  /** Beyond this a seeded sample is taken: more would change the result by less than its noise. */
  static final int MOST_ROWS = 200_000;

  static final Parameter<String> WEIGHT =
      Parameter.text(
          "weight",
          "COLUMN",
          "A column of sample weights, on any scale. Rows whose weight is blank or not positive are"
              + " skipped.");

  private static final int MIN_BANDS = 3;

  private final Reservoir<TrainingGalaxy> galaxies;
  private final Map<String, Long> skipped = new LinkedHashMap<>();

  private TrainingRows(long seed, int most) {
    this.galaxies = new Reservoir<>(most, seed);
  }

  /** Rows with a redshift inside the model's range, if {@code needZ}; at most {@code most}. */
  static List<TrainingGalaxy> read(
      Run run, Catalogue catalogue, RedshiftRange range, boolean needZ, int most) {
    if (needZ && !catalogue.hasZSpec()) {
      throw new InputException(
          run.settings().task()
              + " needs spectroscopic redshifts, and "
              + catalogue.name()
              + " has no column that evidently holds them. Name it with zspec=.");
    }
    TrainingRows rows = new TrainingRows(run.settings().get(Common.SEED), most);
    String tally =
        Passes.read(
            run,
            catalogue,
            "Reading",
            run.settings().find(WEIGHT).stream().toList(),
            row -> {
              double weight = row.extras().length == 0 ? 1 : row.extras()[0];
              if (needZ && Double.isNaN(row.zSpec())) {
                rows.skip("without a redshift");
              } else if (needZ
                  && !(row.zSpec() > 0
                      && row.zSpec() >= range.min()
                      && row.zSpec() <= range.max())) {
                rows.skip("at z = 0 or outside zmin to zmax");
              } else if (row.photometry().usableCount()
                  < Math.min(MIN_BANDS, catalogue.bands().size())) {
                rows.skip("with too few bands");
              } else if (!(weight > 0 && Double.isFinite(weight))) {
                rows.skip("without a positive weight");
              } else {
                rows.galaxies.add(new TrainingGalaxy(row.photometry(), row.zSpec(), weight));
              }
            });
    run.progress().note(tally);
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
    run.progress()
        .note(
            "Learning from "
                + Text.count(rows.galaxies.kept().size(), "row")
                + (rows.galaxies.seen() > most
                    ? Text.format(", drawn from %,d", rows.galaxies.seen())
                    : "")
                + skips
                + ".");
    return rows.galaxies.kept();
  }

  private void skip(String reason) {
    skipped.merge(reason, 1L, Long::sum);
  }
}
