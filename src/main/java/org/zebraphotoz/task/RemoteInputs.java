package org.zebraphotoz.task;

import java.nio.file.Path;
import java.util.List;
import org.zebraphotoz.vo.Survey;

/** Turns locations into local files. */
public final class RemoteInputs {
  /** The parameters that every task which reads a location accepts. */
  public static final List<Parameter<?>> PARAMETERS = List.of();

  /** For tasks with bands. */
  public static final Parameter<Survey> SURVEY =
      Parameter.choice(
          "survey",
          Survey.class,
          "A preset list of bands, whose curves are fetched from the SVO Filter Profile Service and"
              + " then kept in the cache.");

  /** For tasks with in=. */
  public static final List<Parameter<?>> QUERY_PARAMETERS = List.of();

  /** A band of a survey preset, with the other names that its columns go by. */
  public record SurveyBand(String name, String location, List<String> aliases) {}

  private RemoteInputs() {}

  /** The file or folder that holds a location's content. It need not exist. */
  public static Path localCopy(String location, Run run) {
    return Path.of(location);
  }

  /** The bands of the preset that the run names; empty if it names none. */
  public static List<SurveyBand> surveyBands(Run run) {
    return List.of();
  }
}
