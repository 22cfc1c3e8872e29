package org.zebraphotoz.task;

import java.nio.file.Path;
import java.util.List;

/** Turns locations into local files. */
public final class RemoteInputs {
  /** The parameters that every task which reads a location accepts. */
  public static final List<Parameter<?>> PARAMETERS = List.of();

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
