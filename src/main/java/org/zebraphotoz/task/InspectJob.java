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
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.task.input.Inputs;
import org.zebraphotoz.task.input.Passes;
import org.zebraphotoz.task.option.BandOptions;
import org.zebraphotoz.task.option.CatalogueOptions;
import org.zebraphotoz.task.option.ModelOptions;
import org.zebraphotoz.task.option.SourceOptions;
import org.zebraphotoz.task.output.ModelText;
import org.zebraphotoz.task.output.Outputs;
import org.zebraphotoz.task.param.Job;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.task.param.Run;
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
    return Parameter.join(
        List.of(SourceOptions.IN, BandOptions.FILTERS, ModelOptions.MODEL),
        CatalogueOptions.WITH_MODEL);
  }

  @Override
  public void run(Run run) {
    ModelOptions modelOptions = ModelOptions.of(run.settings());
    CatalogueOptions options = CatalogueOptions.of(run.settings());
    Inputs inputs = Jobs.inputs(run);
    Outputs outputs = Jobs.outputs(run);

    Model model = inputs.model(modelOptions);
    double floor = model.likelihood().defaultFloor();
    boolean hasTable = options.source().in().isPresent();
    boolean hasBands = !model.bands().isEmpty() || options.bands().anyGiven();
    if (hasTable && hasBands) {
      try (Catalogue catalogue =
          Inputs.withClassPriors(inputs.catalogue(options, model), modelOptions.classes())) {
        model = model.withBands(catalogue.bands());
        outputs.print(catalogue.describe() + "\n" + contents(catalogue, run.progress()) + "\n");
      }
    } else if (hasTable) {
      outputs.print(columns(options.source(), inputs));
      return;
    } else if (hasBands) {
      model = model.withBands(inputs.bands(options.bands(), model.bands(), floor));
    }
    outputs.print(ModelText.describe(model));
    RedshiftRange range = model.physics().redshifts();
    WavelengthCoverage.check(
        model.bands(), model.templates().originals(), range.min(), range.max());
  }

  private static String contents(Catalogue catalogue, Progress progress) {
    DoubleSummaryStatistics redshifts = new DoubleSummaryStatistics();
    List<DoubleSummaryStatistics> mags =
        Stream.generate(DoubleSummaryStatistics::new).limit(catalogue.bands().size()).toList();
    AtomicLong rows = new AtomicLong();
    String tally =
        Passes.read(
            progress,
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

  private static String columns(SourceOptions source, Inputs inputs) {
    try (StarTable table = inputs.table(source)) {
      StringJoiner text =
          new StringJoiner("\n")
              .add(
                  source.location() + " has " + Text.count(table.getColumnCount(), "column") + ":");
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
