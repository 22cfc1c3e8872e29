package org.zebraphotoz.task.input;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.zebraphotoz.io.catalogue.TableCatalogue;
import org.zebraphotoz.io.pairing.Pairing.Pair;
import org.zebraphotoz.io.pairing.Unsettled;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;

/** Tries parameters on a table, so that a message suggests only those that work. */
final class Suggestions {
  private static final int MOST_TRIED = 80;
  private static final int MOST_SHOWN = 12;

  /**
   * Parameters that work.
   *
   * @param needs those that only the user can add, such as unit=
   */
  record Tried(List<String> words, List<Pair> pairs, List<String> needs) {
    private Set<String> readings() {
      return pairs.stream()
          .map(pair -> pair.band() + " " + pair.value().label() + " " + pair.error().label())
          .collect(Collectors.toSet());
    }

    /** As typed in a shell. */
    String typed() {
      return words.stream().map(Suggestions::quoted).collect(Collectors.joining(" "));
    }

    private String line() {
      return Text.format(
          "\n  %s   (%s: %s%s)",
          typed(),
          Text.count(pairs.size(), "band"),
          TableCatalogue.brief(pairs.stream().map(Pair::band).toList()),
          needs.isEmpty() ? "" : "; also needs " + String.join(" ", needs));
    }
  }

  private final Function<List<String>, ColumnChoice> trial;

  /**
   * @param trial makes the choice with further name=value words
   */
  Suggestions(Function<List<String>, ColumnChoice> trial) {
    this.trial = trial;
  }

  /** The proposals that work, with most bands first, less those that another includes. */
  List<Tried> working(List<List<String>> proposals) {
    return distinct(
        proposals.stream()
            .distinct()
            .limit(MOST_TRIED)
            .flatMap(words -> tried(words).stream())
            .toList());
  }

  static List<Tried> distinct(List<Tried> all) {
    List<Tried> kept = new ArrayList<>();
    for (Tried tried :
        all.stream().sorted(Comparator.comparingInt(each -> -each.pairs().size())).toList()) {
      if (kept.stream().noneMatch(other -> other.readings().containsAll(tried.readings()))) {
        kept.add(tried);
      }
    }
    return kept;
  }

  Optional<Tried> tried(List<String> words) {
    List<String> needs = new ArrayList<>();
    try {
      ColumnChoice choice = withAnyUnit(words, needs);
      choice.pairs().stream()
          .map(Pair::band)
          .filter(choice::isVega)
          .filter(band -> choice.options().bands().offsetsMag().find(band).isEmpty())
          .forEach(band -> needs.add("offset." + band + "="));
      // Columns that make no sense in the user's unit are not worth suggesting.
      return choice.units().isDoubtful()
              && !needs.contains("unit=")
              && words.get(0).startsWith("col")
          ? Optional.empty()
          : Optional.of(new Tried(words, choice.pairs(), needs));
    } catch (Unsettled | InputException doesNotWork) {
      return Optional.empty();
    }
  }

  /** The error for the user, with those of the fault's proposals and some more that work. */
  InputException explain(Unsettled fault, List<List<String>> more) {
    List<Tried> working =
        working(Stream.concat(more.stream(), fault.proposals().stream()).toList());
    String options =
        working.isEmpty()
            ? " "
            : (working.size() == 1 ? " This reads it:" : " Each of these reads it:")
                + lines(working)
                + "\n";
    return new InputException(fault.getMessage() + options + fault.advice(), fault);
  }

  /** An indented line for each, after a line end. */
  static String lines(List<Tried> all) {
    return all.stream().limit(MOST_SHOWN).map(Tried::line).collect(Collectors.joining())
        + (all.size() > MOST_SHOWN ? "\n  and " + (all.size() - MOST_SHOWN) + " more" : "");
  }

  private ColumnChoice withAnyUnit(List<String> words, List<String> needs) {
    try {
      return trial.apply(words);
    } catch (Unsettled fault) {
      if (fault.matter() != Unsettled.Matter.FLUX_UNIT) {
        throw fault;
      }
      needs.add("unit=");
      return trial.apply(Stream.concat(words.stream(), Stream.of("unit=ujy")).toList());
    }
  }

  private static String quoted(String word) {
    int start = word.indexOf('=') + 1;
    if (word.matches("[\\w@%+=:,./-]+")) {
      return word;
    }
    int from = word.substring(0, start).matches("[\\w.+=-]+") ? start : 0;
    return word.substring(0, from) + "'" + word.substring(from).replace("'", "'\\''") + "'";
  }
}
