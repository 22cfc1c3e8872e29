package org.zebraphotoz.io.catalogue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.table.TableFile;
import uk.ac.starlink.table.ColumnInfo;

/**
 * The columns that are not photometry.
 *
 * @param copied id, ra, dec and z_spec where present, then those that the user keeps
 * @param context LePHARE's bit mask of the bands to use
 */
public record Roles(List<Copy> copied, Map<Role, ColumnRef> columns, @Nullable ColumnRef context) {
  /**
   * A column that goes into results.
   *
   * @param asNumber whether it is text only because of bad cells, and is copied as numbers
   */
  record Copy(ColumnRef source, ColumnInfo info, boolean asNumber) {}

  /** A column with a meaning of its own, and the names that it is found by, best first. */
  public enum Role {
    ID(
        "meta.id;meta.main",
        "id",
        "object_id",
        "objectid",
        "objid",
        "obj_id",
        "source_id",
        "sourceid",
        "galaxy_id",
        "coadd_object_id",
        "targetid",
        "ident",
        "number",
        "name"),
    RA(
        "pos.eq.ra;meta.main",
        "ra",
        "raj2000",
        "ra_j2000",
        "alpha_j2000",
        "coord_ra",
        "ra_icrs",
        "ra_deg",
        "radeg",
        "right_ascension",
        "_raj2000"),
    DEC(
        "pos.eq.dec;meta.main",
        "dec",
        "dej2000",
        "decj2000",
        "dec_j2000",
        "delta_j2000",
        "coord_dec",
        "de_icrs",
        "dec_deg",
        "dedeg",
        "decl",
        "declination",
        "_dej2000"),
    Z_SPEC(
        "src.redshift",
        "z_spec",
        "zspec",
        "spec_z",
        "specz",
        "z_sp",
        "zsp",
        "z_s",
        "zs",
        "z_true",
        "ztrue",
        "true_z",
        "true_redshift",
        "redshift");

    private final String ucd;
    private final String names;

    Role(String ucd, String... names) {
      this.ucd = ucd;
      this.names = String.join(" ", names);
    }

    /** The column that evidently has this role. A bare "z" never does: it may be a band. */
    public Optional<ColumnRef> find(Columns columns) {
      for (String name : names.split(" ", -1)) {
        List<ColumnRef> found =
            columns.all().stream()
                .filter(
                    column ->
                        !column.info().isArray()
                            && column.label().replaceAll("[ -]", "_").equalsIgnoreCase(name))
                .toList();
        if (!found.isEmpty()) {
          return found.size() == 1 ? Optional.of(found.get(0)) : columns.find(name);
        }
      }
      return columns.all().stream()
          .filter(column -> this != Z_SPEC && ucd.equalsIgnoreCase(column.info().getUCD()))
          .findFirst();
    }
  }

  /** Describes the copies. Call it before the table is read, since it may make an id text. */
  public static Roles of(
      TableFile table,
      Map<Role, ColumnRef> roles,
      List<ColumnRef> kept,
      @Nullable ColumnRef context) {
    List<Copy> copied = new ArrayList<>();
    Set<String> names = new HashSet<>();
    new TreeMap<>(roles)
        .forEach(
            (role, column) -> {
              if (role == Role.ID) {
                table.asText().ifPresent(text -> text.keepExact(column.index()));
              }
              copied.add(copy(table, role, column));
              names.add(role.name().toLowerCase(Locale.ROOT));
            });
    for (ColumnRef column : kept) {
      if (copied.stream().noneMatch(copy -> copy.source().isSameAs(column))) {
        ColumnInfo info = new ColumnInfo(column.info());
        while (!names.add(info.getName().toLowerCase(Locale.ROOT))) {
          info.setName(info.getName() + "_in");
        }
        copied.add(new Copy(column, info, false));
      }
    }
    return new Roles(List.copyOf(copied), Map.copyOf(roles), context);
  }

  public boolean copies(String column) {
    return copied.stream().anyMatch(copy -> copy.source().label().equals(column));
  }

  @Nullable ColumnRef zSpec() {
    return columns.get(Role.Z_SPEC);
  }

  private static Copy copy(TableFile table, Role role, ColumnRef column) {
    ColumnInfo info = new ColumnInfo(column.info());
    info.setName(role.name().toLowerCase(Locale.ROOT));
    info.setUCD(role.ucd);
    boolean asNumber =
        role != Role.ID
            && (info.isArray()
                || (info.getContentClass() == String.class
                    && Sample.of(table, List.of(column)).isMostlyNumbers(column)));
    if (asNumber) {
      info.setContentClass(Double.class);
      info.setShape(null);
      info.setElementSize(-1);
    }
    if ((role == Role.RA || role == Role.DEC)
        && info.getUnitString() == null
        && info.getContentClass() != String.class) {
      info.setUnitString("deg");
    }
    if (info.getDescription() == null || info.getDescription().isBlank()) {
      info.setDescription("Column " + column.label() + " of the input");
    }
    return new Copy(column, info, asNumber);
  }
}
