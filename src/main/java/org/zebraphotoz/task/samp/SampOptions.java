package org.zebraphotoz.task.samp;

import java.util.List;
import java.util.Set;
import org.zebraphotoz.task.option.FitOptions;
import org.zebraphotoz.task.option.NetworkOptions;
import org.zebraphotoz.task.option.OutputOptions;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.task.param.Settings;

/** The samp task's own parameters. Its others are the defaults of the tasks that it serves. */
public record SampOptions(
    boolean window, boolean startHub, boolean explain, NetworkOptions network) {
  private static final Parameter<Boolean> GUI =
      Parameter.flag(
              "gui",
              "Whether to open a window. Without one, each table is fitted with the parameters"
                  + " given here, until zebra is stopped.")
          .orElse("true");

  private static final Parameter<Boolean> START_HUB =
      Parameter.flag(
              "starthub",
              "Whether to run a SAMP hub if there is none at the start. Otherwise zebra waits for"
                  + " one.")
          .orElse("true");

  private static final Parameter<Boolean> EXPLAIN =
      Parameter.flag(
          "explain",
          "Whether each highlighted galaxy's p(z), 2-D posterior, spectrum and photometry are sent"
              + " back as tables.");

  /** Every parameter of the samp task. */
  public static final List<Parameter<?>> PARAMETERS =
      Parameter.join(
          List.of(GUI, START_HUB, EXPLAIN),
          FitOptions.PARAMETERS.stream()
              .filter(parameter -> !namesInputOrOutput(parameter))
              .toList());

  static SampOptions of(Settings settings) {
    return new SampOptions(
        settings.get(GUI),
        settings.get(START_HUB),
        settings.get(EXPLAIN),
        NetworkOptions.of(settings));
  }

  /** Whether a parameter says where the table comes from or where anything goes. */
  static boolean namesInputOrOutput(Parameter<?> parameter) {
    return NetworkOptions.QUERY_PARAMETERS.contains(parameter)
        || OutputOptions.PARAMETERS.contains(parameter)
        || Set.of("in", "ifmt", "catalogues", "figure", "size").contains(parameter.name())
        || (parameter.access() == Parameter.Access.WRITES
            && !NetworkOptions.PARAMETERS.contains(parameter));
  }
}
