package org.zebraphotoz.cli;

import java.util.List;
import java.util.stream.Collectors;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.task.Jobs;
import org.zebraphotoz.task.param.Job;
import org.zebraphotoz.task.param.Parameter;

/** The help texts, made from the tasks' own parameters. */
final class Help {
  private static final int LONGEST_UNBROKEN_HINT = 40;
  private static final String INDENT = "      ";

  private Help() {}

  static String overview(Terminals terminals) {
    return "Usage: zebra TASK name=value ... [@FILE]\n\nTasks:\n"
        + Jobs.all().stream().map(job -> summary(job, terminals)).collect(Collectors.joining())
        + terminals.wrap(
            """

            zebra TASK help        lists a task's parameters
            zebra TASK help=NAME   explains one of them
            zebra --version

            Names ignore case; band names do not. @FILE reads parameters, one to a line.
            Start with: zebra fit in=CATALOGUE filters=FOLDER out=redshifts.fits
            """);
  }

  static String task(Job job) {
    return Text.format("Usage: zebra %s name=value ...\n%s\n\n", job.name(), job.summary())
        + job.parameters().stream().map(Help::describe).collect(Collectors.joining());
  }

  static String parameter(Job job, String name) {
    return name.equals("*") ? task(job) : describe(job.parse(List.of()).named(name));
  }

  /** The description with the default, where there is a fixed one. */
  static String meaning(Parameter<?> parameter) {
    return parameter.description()
        + (parameter.fallback() == null ? "" : " Default: " + parameter.fallback() + ".");
  }

  private static String summary(Job job, Terminals terminals) {
    String name = Text.format("  %-10s ", job.name());
    return name + terminals.wrap(" ".repeat(name.length()) + job.summary()).stripLeading() + "\n";
  }

  private static String describe(Parameter<?> parameter) {
    return "  "
        + parameter.name()
        + "="
        + (parameter.hint().length() > LONGEST_UNBROKEN_HINT
            ? parameter.hint().replace("|", " | ")
            : parameter.hint())
        + "\n"
        + INDENT
        + meaning(parameter)
        + "\n";
  }
}
