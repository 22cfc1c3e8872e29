package org.zebraphotoz.io.peer;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.zebraphotoz.io.TableCells;
import org.zebraphotoz.io.catalogue.ColumnRef;
import org.zebraphotoz.io.catalogue.Columns;
import org.zebraphotoz.io.catalogue.Convention;
import org.zebraphotoz.io.catalogue.Roles;
import org.zebraphotoz.io.catalogue.Sentinels;
import org.zebraphotoz.io.curve.CurveLists;
import org.zebraphotoz.io.table.TableFile;
import org.zebraphotoz.io.text.Fields;
import org.zebraphotoz.io.text.Numbers;
import org.zebraphotoz.spectra.Magnitudes;
import org.zebraphotoz.spectra.Response;
import org.zebraphotoz.support.InputException;

/** BPZ's .columns file: FILTER VALUE,ERROR AB|Vega ZP_ERROR ZP_OFFSET, and the rows ID and Z_S. */
public final class Bpz implements Peer {
  private final PeerFiles files;
  private final List<CurveLists.Entry> entries;

  public Bpz(PeerFiles files) {
    this.files = files;
    this.entries = CurveLists.entries(files.requireMapping(".columns", "%.columns", "*.columns"));
  }

  @Override
  public Mapping map(TableFile table) {
    Columns columns = new Columns(table, table.label());
    List<MappedBand> bands = new ArrayList<>();
    Map<Roles.Role, ColumnRef> roles = new EnumMap<>(Roles.Role.class);
    for (CurveLists.Entry line : entries) {
      CurveLists.Entry entry =
          new CurveLists.Entry(
              line.list(),
              line.line(),
              Fields.words(String.join(" ", line.words()).replace(',', ' ')));
      switch (line.words().get(0)) {
        case "ID" -> roles.put(Roles.Role.ID, column(entry, 1, columns));
        case "Z_S" -> roles.put(Roles.Role.Z_SPEC, column(entry, 1, columns));
        case "M_0", "X", "Y", "OTHER" -> {
          // X and Y are pixel positions, unless they have an error column as a band does.
          if (line.words().get(0).length() == 1 && entry.words().size() > 2) {
            bands.add(band(entry, columns));
          }
        }
        default -> bands.add(band(entry, columns));
      }
    }
    return new Mapping(
        bands,
        roles,
        null,
        null,
        Response.PHOTON,
        new Sentinels(Convention.BPZ, List.of(), Double.NEGATIVE_INFINITY, Double.NaN));
  }

  private MappedBand band(CurveLists.Entry entry, Columns columns) {
    List<String> words = entry.words();
    if (words.size() < 3 || (words.size() > 3 && !words.get(3).matches("(?i)AB|Vega"))) {
      throw new InputException(
          entry.place() + ": expected FILTER VALUE,ERROR AB|Vega ZP_ERROR ZP_OFFSET.");
    }
    String name = words.get(0).replaceFirst("\\.res$", "");
    return new MappedBand(
        files.filter(entry, name, name + ".res"),
        column(entry, 1, columns),
        column(entry, 2, columns),
        1,
        words.size() > 5 ? entry.number(5) : 0,
        words.size() > 4 ? Math.expm1(Magnitudes.LN_FLUX_PER_MAG * entry.number(4)) : 0,
        new MappedBand.Marks(words.size() > 3 && words.get(3).equalsIgnoreCase("Vega"), -1));
  }

  /** The DESC version of BPZ names its columns. */
  private static ColumnRef column(CurveLists.Entry entry, int word, Columns columns) {
    return word < entry.words().size()
            && Numbers.parse(entry.words().get(word)) == TableCells.UNREADABLE
        ? columns.number(entry.words().get(word), entry.place())
        : PeerFiles.column(entry, word, columns);
  }
}
