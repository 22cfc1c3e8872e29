package org.zebraphotoz.cli;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.task.Jobs;
import org.zebraphotoz.task.param.Job;
import org.zebraphotoz.task.param.Parameter;

/** Completion scripts for shells, made from the tasks' own parameters. */
final class Completion {
  private static final Pattern CHOICES = Pattern.compile("[a-z0-9_]+(\\|[a-z0-9_]+)+");

  /** Sets choices from task and word; empty where the word is a file, " " where it is free. */
  private static final String CHOOSER =
      """
      _zebra_choices() {
        case $1:$2 in
          :* | help:*) choices='%s' ;;
          *:@*) choices= ;;
      %s    *) choices=' ' ;;
        esac
      }
      """;

  private static final String BASH =
      """
      # Completion for zebra in bash.
      %s
      _zebra() {
        local line=${COMP_LINE:0:COMP_POINT} IFS=' ' task='' choices choice
        line=${line//\\\\ /_}
        local word=${line##* }
        if [ "$COMP_CWORD" -gt 1 ]; then task=${COMP_WORDS[1]}; fi
        _zebra_choices "$task" "$word"
        COMPREPLY=()
        if [ -n "$choices" ]; then compopt -o nospace +o default 2>/dev/null; fi
        for choice in $choices; do
          case $choice in
            "${word#*=}"*) COMPREPLY+=("$choice") ;;
          esac
        done
        case ${#COMPREPLY[@]}:${COMPREPLY[0]:-} in
          1:*[!=.]) COMPREPLY[0]+=' ' ;;
        esac
      }
      complete -o default -F _zebra zebra
      """;

  private static final String ZSH =
      """
      #compdef zebra
      %s
      _zebra() {
        local task='' choices
        if (( CURRENT > 2 )); then task=$words[2]; fi
        _zebra_choices "$task" "$PREFIX"
        compset -P 1 '*=' || compset -P '@'
        if [[ -z $choices ]]; then
          _files
        else
          local -a all=(${=choices})
          compadd -S '' -- ${(M)all:#*[=.]}
          compadd -- ${all:#*[=.]}
        fi
      }
      if [[ $zsh_eval_context[-1] == loadautofunc ]]; then _zebra "$@"; else compdef _zebra zebra; fi
      """;

  private Completion() {}

  /** The script for the shell that the words after --completion name. */
  static String script(List<String> words) {
    String chooser =
        Text.format(
            CHOOSER,
            Jobs.all().stream().map(Job::name).collect(Collectors.joining(" ", "", " help")),
            Jobs.all().stream().map(Completion::cases).collect(Collectors.joining()));
    return switch (String.join(" ", words)) {
      case "bash" -> Text.format(BASH, chooser);
      case "zsh" -> Text.format(ZSH, chooser);
      default -> throw new InputException("Name a shell: --completion bash, or --completion zsh.");
    };
  }

  private static String cases(Job job) {
    StringBuilder cases = new StringBuilder();
    for (Parameter<?> parameter : job.parameters()) {
      String pattern = (parameter.isPerBand() ? parameter.nameFor("*") : parameter.name()) + "=*";
      if (parameter.access() != Parameter.Access.VALUE) {
        cases.append(line(job, pattern, Stream.of()));
      } else if (CHOICES.matcher(parameter.hint()).matches()) {
        cases.append(line(job, pattern, Stream.of(parameter.hint().split("\\|"))));
      }
    }
    return cases
        + line(job, "help=*", job.parameters().stream().map(Parameter::name))
        + line(job, "*=*", Stream.of(" "))
        + line(
            job,
            "*",
            Stream.concat(
                job.parameters().stream()
                    .map(each -> each.isPerBand() ? each.nameFor("") : each.name() + "="),
                Stream.of("help")));
  }

  private static String line(Job job, String pattern, Stream<String> choices) {
    return Text.format(
        "    %s:%s) choices='%s' ;;\n",
        job.name(), pattern, choices.collect(Collectors.joining(" ")));
  }
}
