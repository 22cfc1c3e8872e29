package org.zebraphotoz.io.catalogue;

import java.io.Serializable;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.catalogue.Roles.Role;
import org.zebraphotoz.io.table.TableFile;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;
import uk.ac.starlink.table.ColumnInfo;

/**
 * How one table's columns were paired and converted, in a form that can be sent to another process
 * and applied to the other parts of the same catalogue. Columns go by name, so their order may
 * differ between parts; their units may not, nor may the types of those that are copied.
 */
public final class Recipe implements Serializable {
  private static final long serialVersionUID = 1;

  private final String origin;
  private final Reading[] readings;
  private final Sentinels sentinels;
  private final EnumMap<Role, Place> roles = new EnumMap<>(Role.class);
  private final Place[] copied;
  private final Class<?>[] copiedTypes;
  private final @Nullable Place context;

  private record Place(String name, int element, String label, String unit, boolean isArray)
      implements Serializable {
    static Place of(ColumnRef column) {
      ColumnInfo info = column.info();
      return new Place(
          info.getName().strip(),
          column.element(),
          column.label(),
          Objects.requireNonNullElse(info.getUnitString(), ""),
          info.isArray());
    }

    String form() {
      return (isArray ? "arrays" : "single values")
          + (unit.isEmpty() ? " with no unit" : " in " + unit);
    }
  }

  /** A band's errors are in {@code errorColumn}, or else are {@code fixedError}. */
  private record Reading(
      Place value,
      @Nullable Place errorColumn,
      boolean inverseVariance,
      double fixedError,
      boolean isFraction,
      FluxUnit unit,
      double errorScale,
      int contextBit)
      implements Serializable {
    static Reading of(PairedBand band) {
      ErrorSource error = band.error();
      return new Reading(
          Place.of(band.value()),
          error instanceof ErrorSource.Column from ? Place.of(from.column()) : null,
          error instanceof ErrorSource.Column from && from.inverseVariance(),
          error instanceof ErrorSource.Fixed fixed
              ? fixed.error()
              : error instanceof ErrorSource.Fraction fraction ? fraction.share() : Double.NaN,
          error instanceof ErrorSource.Fraction,
          band.unit(),
          band.errorScale(),
          band.contextBit());
    }
  }

  Recipe(String origin, List<PairedBand> bands, Sentinels sentinels, Roles found) {
    this.origin = origin;
    this.readings = bands.stream().map(Reading::of).toArray(Reading[]::new);
    this.sentinels = sentinels;
    found.columns().forEach((role, column) -> roles.put(role, Place.of(column)));
    this.copied =
        found.copied().stream().map(copy -> Place.of(copy.source())).toArray(Place[]::new);
    this.copiedTypes =
        found.copied().stream().map(copy -> copy.info().getContentClass()).toArray(Class<?>[]::new);
    this.context = found.context() == null ? null : Place.of(found.context());
  }

  /**
   * Reads another table in the same way. The catalogue closes the table.
   *
   * @param bands those of the catalogue that gave the recipe, in its order
   */
  public Catalogue apply(TableFile table, List<Band> bands) {
    Columns columns = new Columns(table, table.label());
    List<PairedBand> paired =
        IntStream.range(0, readings.length)
            .mapToObj(b -> pair(readings[b], bands.get(b), columns))
            .toList();
    Map<Role, ColumnRef> roleColumns = new EnumMap<>(Role.class);
    roles.forEach((role, place) -> roleColumns.put(role, find(place, columns)));
    Roles found =
        Roles.of(
            table,
            roleColumns,
            Stream.of(copied).map(place -> find(place, columns)).toList(),
            context == null ? null : find(context, columns));
    for (int i = 0; i < copied.length; i++) {
      Class<?> type = found.copied().get(i).info().getContentClass();
      if (type != copiedTypes[i]) {
        throw differs(columns, copied[i], type.getSimpleName(), copiedTypes[i].getSimpleName());
      }
    }
    return new TableCatalogue(table, paired, sentinels, found, List.of());
  }

  private PairedBand pair(Reading reading, Band band, Columns columns) {
    ErrorSource error;
    if (reading.errorColumn() != null) {
      error =
          new ErrorSource.Column(find(reading.errorColumn(), columns), reading.inverseVariance());
    } else if (reading.isFraction()) {
      error = new ErrorSource.Fraction(reading.fixedError());
    } else {
      error = new ErrorSource.Fixed(reading.fixedError());
    }
    return new PairedBand(
        band,
        "",
        find(reading.value(), columns),
        error,
        reading.unit(),
        reading.errorScale(),
        reading.contextBit());
  }

  private ColumnRef find(Place place, Columns columns) {
    // Neither by position nor in any case, as Columns would: Y and y are different bands.
    ColumnRef column =
        columns.all().stream()
            .filter(each -> each.label().equals(place.name()))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        Text.format(
                            "%s has no column %s, which %s has. Give every part the same columns."
                                + " %s",
                            columns.table(), place.name(), origin, columns.listing())));
    String form = Place.of(column).form();
    if (!form.equals(place.form())) {
      throw differs(columns, place, form, place.form());
    }
    return new ColumnRef(column.index(), place.element(), place.label(), column.info());
  }

  private InputException differs(Columns columns, Place place, String here, String there) {
    return new InputException(
        Text.format(
            "Column %s holds %s in %s, but %s in %s. Make the parts alike, or fit them apart.",
            place.name(), here, columns.table(), there, origin));
  }
}
