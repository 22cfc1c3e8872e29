package org.zebraphotoz.task.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.zebraphotoz.io.catalogue.BandQuality;
import org.zebraphotoz.io.catalogue.ColumnRef;
import org.zebraphotoz.io.catalogue.Convention;
import org.zebraphotoz.io.catalogue.Roles;
import org.zebraphotoz.io.catalogue.TableCatalogue;
import org.zebraphotoz.io.pairing.BandNames;
import org.zebraphotoz.io.pairing.Pairing.Pair;
import org.zebraphotoz.io.pairing.UnusedColumns;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.task.input.Suggestions.Tried;
import org.zebraphotoz.task.input.SurveyColumns.Found;
import org.zebraphotoz.task.option.CatalogueOptions;
import org.zebraphotoz.task.param.Parameter;

/** Says what a pairing chose or left aside, each with the parameter that changes it. */
final class PairingRemarks {
  private final ColumnChoice choice;
  private final CatalogueOptions options;
  private final Suggestions suggestions;
  private final UnusedColumns unused;
  private final List<Found> inSurvey;
  private final List<String> remarks = new ArrayList<>();

  private PairingRemarks(ColumnChoice choice, Suggestions suggestions) {
    this.choice = choice;
    this.options = choice.options();
    this.suggestions = suggestions;
    this.unused =
        new UnusedColumns(
            choice.table().columns(), choice.table().sample(), choice.pairing(), choice.pairs());
    this.inSurvey =
        choice.pairs().stream().flatMap(pair -> choice.inSurvey(pair.band()).stream()).toList();
  }

  /**
   * @param dereddens whether the Milky Way's extinction is taken out
   */
  static List<String> of(
      ColumnChoice choice, Suggestions suggestions, Roles roles, boolean dereddens) {
    PairingRemarks all = new PairingRemarks(choice, suggestions);
    all.bandsLeftOut();
    if (all.options.bands().convention() == Convention.ZEBRA) {
      all.otherPhotometry();
      all.otherCameras();
      all.quality();
    }
    all.extinction(dereddens);
    all.id(roles);
    return all.remarks;
  }

  private void bandsLeftOut() {
    Set<String> paired = choice.pairs().stream().map(Pair::band).collect(Collectors.toSet());
    List<String> unpaired =
        choice.wanted().keySet().stream()
            .filter(band -> !paired.contains(band) && !choice.blankBands().contains(band))
            .toList();
    list(
        "Filters without columns: ",
        unpaired.stream().filter(band -> !choice.table().offered().isExtra(band)).toList(),
        "");
    list("Left out, as their columns are empty: ", choice.blankBands(), "");
    tried(
        "Columns that may be of bands not in use; each of these adds one:",
        suggestions.working(choice.pairing().bandProposals(Set.copyOf(unpaired))));
  }

  private void otherPhotometry() {
    inSurvey.stream()
        .map(
            found ->
                Text.format(
                    "Columns %s are read as survey=%s knows them.",
                    found.layout().cols(), Text.word(found.survey())))
        .distinct()
        .forEach(remarks::add);
    inSurvey.stream()
        .flatMap(found -> found.survey().notes().stream())
        .distinct()
        .forEach(remarks::add);
    if (options.bandColumns().valuePattern().isEmpty() && inSurvey.isEmpty()) {
      Set<Long> used =
          choice.pairs().stream().map(pair -> pair.value().place()).collect(Collectors.toSet());
      List<Tried> others = new ArrayList<>();
      for (List<String> words : unused.otherFamilies()) {
        // A family without errors of its own may share those in use.
        suggestions
            .tried(words)
            .or(
                () ->
                    unused
                        .errorPattern()
                        .map(
                            errs ->
                                Stream.concat(words.stream(), Stream.of("errs=" + errs)).toList())
                        .flatMap(suggestions::tried))
            .filter(
                tried ->
                    tried.pairs().stream().anyMatch(pair -> !used.contains(pair.value().place())))
            .ifPresent(others::add);
      }
      tried(
          "Other photometry of these bands is not used; each of these selects it:",
          Suggestions.distinct(others));
    }
    list(
        "Not used, for want of a filter: ",
        unused.photometryWithoutFilter(),
        ". filter.X=FILE adds a band.");
  }

  private void otherCameras() {
    list(
        "Warning: these columns name another instrument than their curves are of: ",
        choice.pairs().stream()
            .filter(
                pair ->
                    BandNames.namesAnother(
                        pair.value().label(), choice.table().offered().cameras(pair.band())))
            .map(pair -> pair.value().label())
            .toList(),
        ". Give their own with survey= or filter.X=.");
  }

  private void quality() {
    List<BandQuality> qualities =
        choice.pairs().stream().map(pair -> choice.quality(pair.band())).toList();
    if (options.quality().flagPattern().isEmpty()
        && qualities.stream().allMatch(quality -> quality.flag() == null)) {
      offer(
          "Flags are not used. If they mark failures, ",
          unused.failureFlags().stream().map(pattern -> "flags=" + pattern),
          " leaves out those cells.");
    }
    if (options.quality().limitPattern().isEmpty()
        && qualities.stream().allMatch(quality -> quality.limit() == null)) {
      offer(
          "Limiting magnitudes are not used. ",
          unused.limitingMagnitudes().stream().map(pattern -> "maglims=" + pattern),
          " puts them in place of magnitudes of 99.");
    }
  }

  private void extinction(boolean dereddens) {
    boolean corrected =
        unused.valuesSayCorrected()
            || inSurvey.stream()
                .anyMatch(found -> found.layout().mwebv().equals(Optional.of(Parameter.NONE)));
    boolean asked = options.extinction().ebv().or(options.extinction()::pattern).isPresent();
    if (dereddens && corrected && asked) {
      remarks.add(
          "Warning: these columns are corrected for the Milky Way already, and are corrected"
              + " again.");
    } else if (!dereddens && !corrected && !asked) {
      boolean offered =
          offer(
              "The Milky Way's extinction is in the table, but is not used. Unless the photometry"
                  + " is corrected already, give ",
              Stream.concat(
                  unused.colourExcesses().stream().map(column -> "mwebv=" + column),
                  unused.extinctions().stream().map(pattern -> "mwext=" + pattern)),
              ".");
      if (!offered) {
        list(
            "Not corrected for the Milky Way, since the table lacks ",
            inSurvey.stream()
                .flatMap(found -> found.layout().mwext().or(found.layout()::mwebv).stream())
                .distinct()
                .toList(),
            ".");
      }
    }
  }

  private void id(Roles roles) {
    ColumnRef id = roles.columns().get(Roles.Role.ID);
    if (id == null || options.otherColumns().id().isPresent()) {
      return;
    }
    List<String> scopes = unused.idScopes();
    boolean perBrick =
        id.label().equalsIgnoreCase("objid")
            && !choice.table().columns().inAnyCase("brickid").isEmpty();
    if (scopes.stream().noneMatch(roles::copies)
        && (perBrick || choice.table().sample().repeats(id))) {
      List<String> kept =
          Stream.concat(options.otherColumns().kept().stream(), scopes.stream()).toList();
      remarks.add(
          id.label()
              + " repeats, so id does not identify a row. "
              + (scopes.isEmpty()
                  ? "id= names another column, and keep= copies more."
                  : "keep=" + String.join(",", kept) + " copies what may tell them apart."));
    }
  }

  private boolean offer(String start, Stream<String> words, String end) {
    String working =
        words
            .flatMap(word -> suggestions.tried(List.of(word)).stream())
            .map(Tried::typed)
            .collect(Collectors.joining(" or "));
    return !working.isEmpty() && remarks.add(start + working + end);
  }

  private void tried(String start, List<Tried> working) {
    if (!working.isEmpty()) {
      remarks.add(start + Suggestions.lines(working));
    }
  }

  private void list(String start, List<String> items, String end) {
    if (!items.isEmpty()) {
      remarks.add(start + TableCatalogue.brief(items) + end);
    }
  }
}
