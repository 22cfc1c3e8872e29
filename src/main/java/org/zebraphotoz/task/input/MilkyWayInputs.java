package org.zebraphotoz.task.input;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.zebraphotoz.io.catalogue.BandExtinction;
import org.zebraphotoz.io.catalogue.BandExtinction.Kind;
import org.zebraphotoz.io.catalogue.ColumnRef;
import org.zebraphotoz.io.catalogue.Columns;
import org.zebraphotoz.io.pairing.Pairing.Pair;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.GalacticExtinction;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.task.option.CatalogueOptions;
import org.zebraphotoz.task.param.Parameter;

/** Finds each band's Milky Way extinction: the user's, else another code's, else the survey's. */
final class MilkyWayInputs {
  private final CatalogueOptions.Extinction options;

  /** By band. A coefficient that is NaN is to come from the band's curve. */
  private final Map<String, BandExtinction> sources = new LinkedHashMap<>();

  /** Fails if the options name what the table lacks. */
  static MilkyWayInputs of(ColumnChoice choice, Optional<String> otherCodesEbv) {
    return new MilkyWayInputs(choice, otherCodesEbv);
  }

  private MilkyWayInputs(ColumnChoice choice, Optional<String> otherCodesEbv) {
    this.options = choice.options().extinction();
    Columns columns = choice.table().columns();
    Map<String, Double> published =
        options.coefficients().among(choice.pairs().stream().map(Pair::band).toList());
    if (options.ebv().isPresent() && options.pattern().isPresent()) {
      throw new InputException("Give only one of mwebv and mwext.");
    }
    Optional<String> ebv = options.ebv().or(() -> otherCodesEbv);
    if (ebv.filter(Parameter.NONE::equalsIgnoreCase).isPresent()) {
      if (!published.isEmpty()) {
        throw new InputException("mwcoeff has no effect with mwebv=none. Leave it out.");
      }
      return;
    }
    ebv.ifPresent(source -> requireEbv(source, columns));
    for (Pair pair : choice.pairs()) {
      String band = pair.band();
      if (options.pattern().isPresent()) {
        String name = choice.filled(options.pattern().get(), band, pair.names());
        if (columns.has(name)) {
          add(band, columns.number(name, "mwext"));
        }
      } else if (ebv.isPresent()) {
        sources.put(
            band,
            new BandExtinction(
                band, ebv.get(), Kind.EBV, published.getOrDefault(band, Double.NaN)));
      } else {
        choice.inSurvey(band).ifPresent(found -> addSurveys(band, found, choice));
      }
    }
    if (options.pattern().isPresent() && sources.isEmpty()) {
      throw new InputException(
          Text.format(
              "mwext=%s fits no column of %s for any band. %s",
              options.pattern().get(), columns.table(), columns.listing()));
    }
  }

  boolean correctsAny() {
    return !sources.isEmpty();
  }

  List<BandExtinction> extinctions(List<Band> bands) {
    List<BandExtinction> extinctions = new ArrayList<>();
    for (Band band : bands) {
      BandExtinction source = sources.get(band.name());
      if (source != null && source.kind() == Kind.EBV && Double.isNaN(source.coefficient())) {
        double coefficient = GalacticExtinction.coefficient(band.passband(), options.law());
        extinctions.add(new BandExtinction(band.name(), source.source(), Kind.EBV, coefficient));
      } else if (source != null) {
        extinctions.add(source);
      }
    }
    return extinctions;
  }

  private void addSurveys(String band, SurveyColumns.Found found, ColumnChoice choice) {
    choice.beside(found, found.layout().mwext()).ifPresent(column -> add(band, column));
    double coefficient =
        choice
            .table()
            .offered()
            .preset(band)
            .map(own -> own.filter().coefficient())
            .orElse(Double.NaN);
    choice
        .beside(found, found.layout().mwebv().filter(name -> !name.equals(Parameter.NONE)))
        .ifPresent(
            column ->
                sources.putIfAbsent(
                    band, new BandExtinction(band, column.label(), Kind.EBV, coefficient)));
  }

  private void add(String band, ColumnRef column) {
    sources.put(band, new BandExtinction(band, column.label(), Kind.of(column), 1));
  }

  private static void requireEbv(String source, Columns columns) {
    double fixed = BandExtinction.number(source);
    if (Double.isNaN(fixed)) {
      columns.number(source, "mwebv");
    } else if (!Kind.EBV.allows(fixed)) {
      throw new InputException(
          "mwebv=" + source + " is not valid: give a column, or a number from 0 to 9.");
    }
  }
}
