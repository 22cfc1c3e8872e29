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
  private final BandExtinction[] extinctions;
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

  /** An {@link ErrorSource}: a column, or else a number. */
  private record Source(
      @Nullable Place column, boolean inverseVariance, double number, boolean isFraction)
      implements Serializable {
    static Source of(ErrorSource source) {
      if (source instanceof ErrorSource.Column from) {
        return new Source(Place.of(from.column()), from.inverseVariance(), Double.NaN, false);
      }
      return source instanceof ErrorSource.Fixed fixed
          ? new Source(null, false, fixed.error(), false)
          : new Source(null, false, ((ErrorSource.Fraction) source).share(), true);
    }
  }

  /** A {@link PairedBand} without its curve. */
  private record Reading(
      Place value,
      Source error,
      FluxUnit unit,
      FluxUnit errorUnit,
      double errorScale,
      int contextBit,
      @Nullable Place flag,
      @Nullable Source limit,
      double limitSigma)
      implements Serializable {
    static Reading of(PairedBand band) {
      BandQuality quality = band.quality();
      return new Reading(
          Place.of(band.value()),
          Source.of(band.error()),
          band.unit(),
          band.errorUnit(),
          band.errorScale(),
          band.contextBit(),
          quality.flag() == null ? null : Place.of(quality.flag()),
          quality.limit() == null ? null : Source.of(quality.limit()),
          quality.limitSigma());
    }
  }

  Recipe(
      String origin,
      List<PairedBand> bands,
      Sentinels sentinels,
      Roles found,
      List<BandExtinction> extinctions) {
    this.extinctions = extinctions.toArray(BandExtinction[]::new);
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
  public TableCatalogue apply(TableFile table, List<Band> bands) {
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
    return new TableCatalogue(table, paired, sentinels, found, List.of(extinctions), List.of());
  }

  private PairedBand pair(Reading reading, Band band, Columns columns) {
    return new PairedBand(
        band,
        "",
        find(reading.value(), columns),
        find(reading.error(), columns),
        reading.unit(),
        reading.errorUnit(),
        reading.errorScale(),
        reading.contextBit(),
        new BandQuality(
            reading.flag() == null ? null : find(reading.flag(), columns),
            reading.limit() == null ? null : find(reading.limit(), columns),
            reading.limitSigma()));
  }

  private ErrorSource find(Source source, Columns columns) {
    if (source.column() != null) {
      return new ErrorSource.Column(find(source.column(), columns), source.inverseVariance());
    }
    return source.isFraction()
        ? new ErrorSource.Fraction(source.number())
        : new ErrorSource.Fixed(source.number());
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
