package org.zebraphotoz.gui;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.zebraphotoz.fit.Flag;
import org.zebraphotoz.learn.adapt.Adaptation;
import org.zebraphotoz.result.ResultSample;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.task.output.AdaptationText;
import org.zebraphotoz.task.samp.RunRecord;

/** Puts messages that were written for the command line into the words of the window. */
final class Wording {
  private static final Map<String, String> CONTROLS =
      Map.of(
          Setup.FILTERS,
          "“Filters”",
          Setup.SURVEY,
          "“Survey”",
          Setup.MODEL,
          "“Model”",
          Setup.TEMPLATES,
          "“Templates”",
          Setup.UNIT,
          "“Flux unit”",
          Setup.Z_SPEC,
          "“True redshifts”",
          Setup.ADAPT,
          "“Adapt”",
          Setup.BANDS,
          "“Use” under Bands",
          "col",
          "“Value” under Bands",
          "err",
          "“Error” under Bands");

  /** A name with perhaps a band, and then a placeholder in capitals or nothing, or else a value. */
  private static final Pattern PARAMETER =
      Pattern.compile("(?<![^\\s(])([a-z]+)(?:\\.([^\\s=]+))?=([A-Z]*(?=[.,;)]?(?:\\s|$)))?");

  private Wording() {}

  static String of(String message) {
    String text = PARAMETER.matcher(message).replaceAll(Wording::control);
    boolean typed =
        PARAMETER
            .matcher(text)
            .results()
            .anyMatch(found -> Activity.BAYES.job().takes(found.group().split("=", 2)[0]));
    return typed && !text.contains("window") ? text + " (Such parameters go in “More”.)" : text;
  }

  /** What a result's user must know before trusting it. */
  static List<String> warnings(RunRecord run, ResultSample<?> sample) {
    List<String> warnings = new ArrayList<>();
    run.notes().forEach(note -> Progress.warningsIn(note).forEach(each -> warnings.add(of(each))));
    if (2 * sample.count(Flag.POOR_FIT) > sample.fittedCount()) {
      warnings.add(
          0,
          Text.format(
              "Most fits are poor (%,d of %,d). Check the bands and their units, or calibrate them"
                  + " with “Adapt” or by training.",
              sample.count(Flag.POOR_FIT), sample.fittedCount()));
    }
    return warnings;
  }

  /** One line; empty if no adaptation was tried. */
  static String adaptation(RunRecord run) {
    if (run.notes().contains(AdaptationText.TOO_FEW)) {
      return AdaptationText.TOO_FEW;
    }
    return run.adaptation().map(Wording::adapted).orElse("");
  }

  private static String adapted(Adaptation.Result result) {
    StringJoiner parts = new StringJoiner("; ", "Adapted to this table: ", ".");
    if (result.parts().contains(Adaptation.Part.ZEROPOINTS)) {
      parts.add(
          result.bands().stream()
              .sorted(Comparator.comparingDouble(band -> -Math.abs(band.changeMag())))
              .limit(2)
              .map(band -> Text.format("%s %+.2f", band.band().name(), band.changeMag()))
              .collect(Collectors.joining(", ", "zero points (largest ", " mag)")));
    }
    if (result.parts().contains(Adaptation.Part.ERRORS)) {
      parts.add("errors");
    }
    if (result.parts().contains(Adaptation.Part.PRIOR)) {
      parts.add("prior");
    }
    return parts.toString();
  }

  private static String control(MatchResult found) {
    String control = CONTROLS.get(found.group(1));
    String band = found.group(2);
    boolean perBand = found.group(1).equals("col") || found.group(1).equals("err");
    if (control == null || perBand != (band != null)) {
      return Matcher.quoteReplacement(found.group());
    }
    String owner = band == null || band.equals("X") ? "" : band + "'s ";
    return Matcher.quoteReplacement(owner + control + (found.group(3) == null ? " = " : ""));
  }
}
