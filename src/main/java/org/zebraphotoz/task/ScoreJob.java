package org.zebraphotoz.task;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.zebraphotoz.io.output.RowSink;
import org.zebraphotoz.io.output.TableLayout;
import org.zebraphotoz.learn.score.Score;
import org.zebraphotoz.learn.score.ScoreTally;
import org.zebraphotoz.result.ColumnDictionary;
import org.zebraphotoz.result.ResultReader;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.task.option.NetworkOptions;
import org.zebraphotoz.task.option.OutputOptions;
import org.zebraphotoz.task.option.ResultOptions;
import org.zebraphotoz.task.option.SourceOptions;
import org.zebraphotoz.task.output.Outputs;
import org.zebraphotoz.task.param.Job;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.task.param.Run;
import org.zebraphotoz.task.param.Settings;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.StarTable;

/** The score task. */
final class ScoreJob implements Job {
  private static final Parameter<Double> MAG_STEP =
      Parameter.number("magstep", 0.01, 100, "The width of the magnitude bins.").orElse("1");
  private static final Parameter<Double> Z_STEP =
      Parameter.number("zstep", 0.001, 100, "The width of the bins of true redshift.")
          .orElse("0.5");

  private record Options(ResultOptions result, double magStep, double zStep) {
    static Options of(Settings settings) {
      return new Options(ResultOptions.of(settings), settings.get(MAG_STEP), settings.get(Z_STEP));
    }
  }

  private record Measure(String name, String description, ToDoubleFunction<Score> value) {}

  private static final List<Measure> MEASURES =
      List.of(
          new Measure(
              "sigma_nmad",
              "1.4826 median |d - median d|, with d = (z_phot - z_spec) / (1 + z_spec)",
              Score::sigmaNmad),
          new Measure(
              "outliers", "Share with |d| above 0.15, failed fits included", Score::outliers),
          new Measure("bias", "Median of d", Score::bias),
          new Measure(
              "sigma_clipped",
              "Standard deviation of d after iterated 5-sigma clipping",
              score -> score.clipped().sigma()),
          new Measure(
              "mean_clipped", "Mean of d after that clipping", score -> score.clipped().mean()),
          new Measure(
              "clipped",
              "Share that was clipped, failed fits included",
              score -> score.clipped().share()),
          new Measure("cover68", "Share of z_spec inside the 68% interval", Score::coverage68),
          new Measure("cover95", "Share of z_spec inside the 95% interval", Score::coverage95),
          new Measure(
              "pit_ks", "Kolmogorov-Smirnov distance of the PIT from uniform", Score::pitDistance),
          new Measure(
              "cde_loss",
              "Conditional-density loss, lower is better; needs pz=true",
              Score::cdeLoss));

  @Override
  public String name() {
    return "score";
  }

  @Override
  public String summary() {
    return "Measure the accuracy and calibration of a result against true redshifts.";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return Parameter.join(
        List.of(SourceOptions.IN),
        ResultOptions.PARAMETERS,
        List.of(MAG_STEP, Z_STEP),
        OutputOptions.PARAMETERS,
        SourceOptions.PARAMETERS,
        NetworkOptions.QUERY_PARAMETERS,
        NetworkOptions.PARAMETERS);
  }

  @Override
  public void run(Run run) {
    Options options = Options.of(run.settings());
    Outputs outputs = Jobs.outputs(run);

    ScoreTally tally = new ScoreTally(options.magStep(), options.zStep());
    try (StarTable table = Jobs.inputs(run).table(options.result().source())) {
      ResultReader.compare(options.result().names(), table, run.progress(), tally::add);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (tally.isEmpty()) {
      throw new InputException(
          options.result().source().location()
              + " has no row with a true redshift. Name their column with zspec=.");
    }
    Map<String, Score> subsets = tally.scores();
    if (tally.roundingStep() > 0) {
      run.progress()
          .note(
              Text.format(
                  "To save memory, d and the PIT were rounded to steps of %.1e for the medians, the"
                      + " clipping and pit_ks.",
                  tally.roundingStep()));
    }
    try (RowSink sink =
        outputs.open(new TableLayout("score", columns(), List.of(), subsets.size()))) {
      subsets.forEach((label, score) -> sink.accept(row(label, score)));
      sink.commit();
    }
  }

  private static List<ColumnInfo> columns() {
    return Stream.concat(
            Stream.of(
                ColumnDictionary.column(
                    "subset",
                    String.class,
                    "",
                    "meta.id",
                    "All rows, or a bin of magnitude or true redshift"),
                ColumnDictionary.column(
                    "n", Integer.class, "", "meta.number", "Rows with a true redshift"),
                ColumnDictionary.column(
                    "failed", Integer.class, "", "meta.number", "Those without a photometric one")),
            MEASURES.stream()
                .map(
                    measure ->
                        ColumnDictionary.column(
                            measure.name(), Float.class, "", "stat.value", measure.description())))
        .toList();
  }

  /** Rounded to five places, which is far below any sample's noise and keeps the table readable. */
  private static Object[] row(String label, Score score) {
    return Stream.concat(
            Stream.<Object>of(label, score.count(), score.failed()),
            MEASURES.stream()
                .map(
                    measure ->
                        (float) (Math.rint(1e5 * measure.value().applyAsDouble(score)) / 1e5)))
        .toArray();
  }
}
