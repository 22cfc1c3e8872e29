package org.zebraphotoz.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.zebraphotoz.fit.Flag;
import org.zebraphotoz.result.ColumnDictionary;
import org.zebraphotoz.task.Jobs;
import org.zebraphotoz.task.option.Combinations;
import org.zebraphotoz.task.param.Job;
import org.zebraphotoz.task.param.Parameter;

/** Makes docs/reference.md from the code. With -Dzebra.regenerate it also writes it. */
class ReferencePageTest {
  private static final Path PAGE = Path.of("docs/reference.md");

  @Test
  void thePageIsWhatTheCodeSays() throws IOException {
    String page =
        String.join(
            "\n",
            "# Reference\n",
            "This page is generated from the code. `zebra TASK help` prints the same for one"
                + " task.\n",
            usage(),
            tasks(),
            parameters(),
            combinations(),
            columns(),
            flags());
    if (System.getProperty("zebra.regenerate") != null) {
      Files.writeString(PAGE, page);
    }
    assertThat(PAGE)
        .as("run mvn test -Dtest=ReferencePageTest -Dzebra.regenerate")
        .usingCharset(StandardCharsets.UTF_8)
        .hasContent(page);
  }

  private static String usage() {
    return """
    A command is `zebra TASK name=value ...`, and `@FILE` reads parameters from a file. Names ignore
    case; in a name that ends in `.X`, the X is a band and keeps its case. A name that is unknown, or
    would have no effect, is an error. Data goes to standard output and notes to standard error. The
    exit status is 0, 1 for bad input, or 2 for a fault of zebra's.
    """;
  }

  private static String tasks() {
    return table(
        "## Tasks",
        List.of("Task", "Does"),
        Jobs.all().stream().map(job -> List.of(code(job.name()), job.summary())));
  }

  /** Each parameter stands once, under the tasks that share it. */
  private static String parameters() {
    Map<List<String>, List<String>> tasksByRow = new LinkedHashMap<>();
    for (Job job : Jobs.all()) {
      for (Parameter<?> parameter : job.parameters()) {
        tasksByRow
            .computeIfAbsent(
                List.of(
                    code(parameter.name() + "=" + parameter.hint()),
                    Help.meaning(parameter).replace("*", "\\*")),
                row -> new ArrayList<>())
            .add(job.name());
      }
    }
    Map<List<String>, List<List<String>>> rowsByTasks = new LinkedHashMap<>();
    tasksByRow.forEach(
        (row, tasks) -> rowsByTasks.computeIfAbsent(tasks, key -> new ArrayList<>()).add(row));
    return "## Parameters\n\n"
        + rowsByTasks.entrySet().stream()
            .sorted(Comparator.comparingInt(group -> -group.getKey().size()))
            .map(
                group ->
                    table(
                        "### Of " + String.join(", ", group.getKey()),
                        List.of("Parameter", "Meaning"),
                        group.getValue().stream()))
            .collect(joining("\n"));
  }

  private static String columns() {
    return table(
        "## Result columns\n\n"
            + "A result has a row for each input row, in order. `id`, `ra`, `dec` and `z_spec` are"
            + " copied where\n"
            + "present. Which of these follow depends on the mode and the options.",
        List.of("Column", "Unit", "UCD", "Meaning"),
        ColumnDictionary.entries().stream()
            .map(
                entry ->
                    List.of(code(entry.name()), entry.unit(), entry.ucd(), entry.description())));
  }

  private static String flags() {
    return table(
        "## Flags\n\n`flags` is the sum of these.",
        List.of("Value", "Meaning"),
        Stream.of(Flag.values()).map(flag -> List.of("" + flag.bit(), flag.meaning())));
  }

  private static String table(String heading, List<String> names, Stream<List<String>> rows) {
    return heading
        + "\n\n"
        + row(names)
        + "|---".repeat(names.size())
        + "|\n"
        + rows.map(ReferencePageTest::row).collect(joining());
  }

  private static String row(List<String> cells) {
    return cells.stream()
        .map(cell -> cell.replace("|", "\\|"))
        .collect(joining(" | ", "| ", " |\n"));
  }

  private static String code(String text) {
    return "`" + text + "`";
  }

  private static String combinations() {
    return table(
            "## What combines with what\n\n"
                + "These parameters are refused where they would have no effect. A row without a"
                + " task holds in\n"
                + "every task that has the parameter.",
            List.of("Task", "Parameter", "Has no effect"),
            Combinations.RULES.stream()
                .filter(rule -> !rule.ignored().isEmpty())
                .map(
                    rule ->
                        List.of(
                            codes(rule.tasks().stream()),
                            codes(rule.ignored().stream().map(Parameter::name)),
                            rule.text())))
        + "\n"
        + table(
            "These combinations are refused too, whether they are typed or stored in the model.",
            List.of("Task", "Why, and what to do"),
            Combinations.RULES.stream()
                .filter(rule -> rule.ignored().isEmpty())
                .map(rule -> List.of(codes(rule.tasks().stream()), rule.text())));
  }

  private static String codes(Stream<String> names) {
    return names.map(ReferencePageTest::code).collect(joining(", "));
  }
}
