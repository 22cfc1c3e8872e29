package org.zebraphotoz.task;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.zebraphotoz.io.catalogue.Catalogue;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.WavelengthCoverage;
import org.zebraphotoz.model.redshift.RedshiftRange;
import org.zebraphotoz.support.Text;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.Tables;

/** The inspect task. */
final class InspectJob implements Job {
  @Override
  public String name() {
    return "inspect";
  }

  @Override
  public String summary() {
    return "Show what zebra understands of a catalogue, filters, templates or a model.";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return Common.join(
        List.of(Inputs.IN, Inputs.FILTERS, Models.MODEL), Common.catalogueAndModel());
  }

  @Override
  public void run(Run run) {
    Settings settings = run.settings();
    if (!settings.has(Inputs.IN)) {
      settings.refuse(
          "without in=. Add that, or leave it out.",
          Inputs.CATALOGUE_PARAMETERS.toArray(Parameter<?>[]::new));
    }
    Model model = Models.load(run);
    boolean namesBands = !model.bands().isEmpty() || Common.namesBands(settings);
    if (settings.has(Inputs.IN) && namesBands) {
      try (Catalogue catalogue =
          Inputs.catalogue(run, model.bands(), model.likelihood().defaultFloor())) {
        model = model.withBands(catalogue.bands());
        run.print(catalogue.describe() + "\n" + contents(run, catalogue) + "\n");
      }
    } else if (settings.has(Inputs.IN)) {
      run.print(columns(run));
      return;
    } else if (namesBands) {
      model = model.withBands(Inputs.bands(run, model.bands(), model.likelihood().defaultFloor()));
    }
    run.print(ModelText.describe(model));
    RedshiftRange range = model.physics().redshifts();
    WavelengthCoverage.check(
        model.bands(), model.templates().originals(), range.min(), range.max());
  }

  private static String contents(Run run, Catalogue catalogue) {
    DoubleSummaryStatistics redshifts = new DoubleSummaryStatistics();
    List<DoubleSummaryStatistics> mags =
        Stream.generate(DoubleSummaryStatistics::new).limit(catalogue.bands().size()).toList();
    AtomicLong rows = new AtomicLong();
    String tally =
        Passes.read(
            run,
            catalogue,
            "Reading",
            List.of(),
            row -> {
              rows.incrementAndGet();
              addIfKnown(redshifts, row.zSpec());
              for (int b = 0; b < mags.size(); b++) {
                addIfKnown(mags.get(b), row.photometry().magnitude(b));
              }
            });
    StringJoiner text = new StringJoiner("\n").add(tally.stripTrailing());
    text.add(
        Text.count(rows.get(), "row")
            + (redshifts.getCount() == 0
                ? ", none with a redshift"
                : Text.format(
                    ", %,d with a redshift, from %.4f to %.4f",
                    redshifts.getCount(), redshifts.getMin(), redshifts.getMax())));
    for (int b = 0; b < mags.size(); b++) {
      DoubleSummaryStatistics mag = mags.get(b);
      text.add(
          Text.format("  %-10s ", catalogue.bands().get(b).name())
              + (mag.getCount() == 0
                  ? "no detections"
                  : Text.format(
                      "AB %.2f to %.2f, mean %.2f", mag.getMin(), mag.getMax(), mag.getAverage())));
    }
    return text.toString();
  }

  private static void addIfKnown(DoubleSummaryStatistics statistics, double value) {
    if (!Double.isNaN(value)) {
      statistics.accept(value);
    }
  }

  private static String columns(Run run) {
    try (StarTable table = Inputs.table(run)) {
      StringJoiner text =
          new StringJoiner("\n")
              .add(
                  run.settings().get(Inputs.IN)
                      + " has "
                      + Text.count(table.getColumnCount(), "column")
                      + ":");
      for (ColumnInfo column : Tables.getColumnInfos(table)) {
        text.add(
            Text.format(
                    "  %-24s %-9s %s",
                    column.getName(),
                    column.getContentClass().getSimpleName(),
                    Objects.requireNonNullElse(column.getUnitString(), ""))
                .stripTrailing());
      }
      return text.add("Add filters= to see how they pair with bands.").toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
