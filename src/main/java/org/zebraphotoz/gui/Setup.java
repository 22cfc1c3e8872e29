package org.zebraphotoz.gui;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.zebraphotoz.task.Jobs;
import org.zebraphotoz.task.input.BandPairing;
import org.zebraphotoz.task.option.FitOptions;
import org.zebraphotoz.task.option.OutputOptions;
import org.zebraphotoz.task.option.SourceOptions;
import org.zebraphotoz.task.param.Command;
import org.zebraphotoz.task.param.Job;
import org.zebraphotoz.task.samp.WindowActions;

/**
 * What the user has chosen. Immutable.
 *
 * @param values the parameters that have a control of their own, by name
 * @param more any further name=value words, as typed
 */
record Setup(Activity activity, Map<String, String> values, String more) {
  static final String SURVEY = "survey";
  static final String FILTERS = "filters";
  static final String MODEL = "model";
  static final String TEMPLATES = "templates";
  static final String UNIT = "unit";
  static final String Z_SPEC = "zspec";
  static final String ADAPT = "adapt";
  static final String BANDS = "bands";
  static final String VALUE_PREFIX = "col.";
  static final String ERROR_PREFIX = "err.";

  private static final Set<String> FIELDS =
      Set.of(SURVEY, FILTERS, MODEL, TEMPLATES, UNIT, Z_SPEC, ADAPT);
  private static final Pattern BEFORE_A_NAME = Pattern.compile("\\s+(?=[\\w.+-]+=)");
  private static final Pattern QUOTED_VALUE = Pattern.compile("^([^=]+=)(['\"])(.*)\\2$");

  /** From the parameters that the samp task was started with. */
  static Setup from(Command atStart) {
    Job fit = Activity.BAYES.job();
    Map<String, String> values = new LinkedHashMap<>();
    StringJoiner more = new StringJoiner(" ");
    for (String word : atStart.words()) {
      String name = nameIn(word);
      if (FIELDS.contains(name) || isPairing(name)) {
        values.put(name, word.substring(name.length() + 1));
      } else if (fit.takes(name) && !FitOptions.MODE.matches(name)) {
        more.add(word);
      }
    }
    return new Setup(
        atStart.get(FitOptions.MODE) == FitOptions.Mode.ML ? Activity.ML : Activity.BAYES,
        values,
        more.toString());
  }

  /** Empty if it is not set. */
  String value(String name) {
    return values.getOrDefault(name, "");
  }

  /** A blank value takes the parameter away. Other filters end the corrections to the pairing. */
  Setup with(String name, String value) {
    if (value.strip().equals(value(name))) {
      return this;
    }
    Map<String, String> changed =
        new LinkedHashMap<>(
            (name.equals(FILTERS) || name.equals(SURVEY) ? withAutomaticPairing() : this).values);
    changed.put(name, value.strip());
    changed.values().removeIf(String::isEmpty);
    return new Setup(activity, changed, more);
  }

  Setup with(Activity replacement) {
    return new Setup(replacement, values, more);
  }

  Setup withMore(String replacement) {
    return new Setup(activity, values, replacement);
  }

  Setup withAutomaticPairing() {
    Map<String, String> kept = new LinkedHashMap<>(values);
    kept.keySet().removeIf(Setup::isPairing);
    return new Setup(activity, kept, more);
  }

  /** Puts a band into use or out of it, among those in use now. */
  Setup withBand(BandPairing pairing, String band, boolean used) {
    return with(
        BANDS,
        pairing.rows().stream()
            .filter(row -> row.band().equals(band) ? used : uses(row, pairing))
            .map(BandPairing.Row::band)
            .collect(Collectors.joining(",")));
  }

  boolean uses(BandPairing.Row row, BandPairing pairing) {
    return value(BANDS).isEmpty()
        ? row.isPaired() || !pairing.problem().isEmpty()
        : Arrays.stream(value(BANDS).split(",", -1))
            .map(String::strip)
            .anyMatch(row.band()::equals);
  }

  /** The command of the activity's task, which writes its result or its model to {@code out}. */
  Command toRun(String in, String out) {
    Command typed = activity.job().parse((activity.fits() ? this : with(ADAPT, "")).words());
    WindowActions.checkTyped(typed);
    Command command = typed.with(SourceOptions.IN, in);
    if (!activity.fits()) {
      return command.with(OutputOptions.OUT_MODEL, out);
    }
    return WindowActions.withColumnsByDefault(
            activity == Activity.ML
                ? command.with(FitOptions.MODE, "ml")
                : FitOptions.withPzByDefault(command))
        .with(OutputOptions.OUT, out);
  }

  /** A fit with only the words that bear on how a table is read. */
  Command toInspect(String in) {
    Job inspect = Jobs.named("inspect");
    return Activity.BAYES
        .job()
        .parse(words().stream().filter(word -> inspect.takes(nameIn(word))).toList())
        .with(SourceOptions.IN, in);
  }

  private List<String> words() {
    return Stream.concat(
            values.entrySet().stream().map(entry -> entry.getKey() + "=" + entry.getValue()),
            BEFORE_A_NAME
                .splitAsStream(more.strip())
                .filter(word -> !word.isEmpty())
                .map(word -> QUOTED_VALUE.matcher(word).replaceFirst("$1$3")))
        .toList();
  }

  private static boolean isPairing(String name) {
    return name.equals(BANDS) || name.startsWith(VALUE_PREFIX) || name.startsWith(ERROR_PREFIX);
  }

  private static String nameIn(String word) {
    return word.split("=", 2)[0];
  }
}
