package org.zebraphotoz.io.hdf5;

import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.ArrayDataType;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.CompoundDataType.CompoundDataMember;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.StringData;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.Tables;

/** The two layouts of pandas' to_hdf. Both keep the columns of one type together in a block. */
final class PandasFrames {
  /** A string in a pickle of protocol 0, in which PyTables keeps attributes. */
  private static final Pattern PICKLED_TEXT = Pattern.compile("(?md)^[(alst]*V(.*)$");

  private static final Pattern INDEX_NAME = Pattern.compile("(?d)Vindex_name\np\\d+\n(V.*)");
  private static final Pattern ESCAPE = Pattern.compile("\\\\(?:u\\p{XDigit}{4}|U\\p{XDigit}{8})");

  private PandasFrames() {}

  static Optional<Hdf5Layout> in(Group group) {
    return switch (Hdf5Layout.text(group, "pandas_type")) {
      case "frame" -> Optional.of(fixed(group));
      case "frame_table" -> Optional.of(appendable(group));
      default -> Optional.empty();
    };
  }

  /** The default: blockN_items names the columns of the matrix blockN_values. */
  private static Hdf5Layout fixed(Group group) {
    Dataset labels =
        group.getDatasetByPath(group.getChildren().containsKey("axis1") ? "axis1" : "axis1_label0");
    // pandas stores an empty array as one element, with its true shape in an attribute.
    long rows = labels.getAttributes().containsKey("shape") ? 0 : Hdf5Layout.length(labels);
    Hdf5Layout table = new Hdf5Layout(group, rows, new ArrayList<>(), new ArrayList<>());
    for (int block = 0;
        group.getChildren().get("block" + block + "_items") instanceof Dataset items;
        block++) {
      List<String> names = names(items);
      Dataset values = group.getDatasetByPath("block" + block + "_values");
      boolean isPickled = values.isVariableLength();
      List<@Nullable Object> cells = isPickled ? unpickled(values) : List.of();
      for (int i = 0; i < names.size(); i++) {
        String name = names.get(i);
        table.add(
            name,
            isPickled
                ? listed(name, cells, i, names.size(), table.rowCount())
                : Hdf5Column.of(
                    name,
                    values,
                    i * values.getDataType().getSize(),
                    values.getDataType(),
                    new int[0]));
      }
    }
    if (group.getChildren().get("axis0") instanceof Dataset order) {
      sort(table, names(order));
    }
    String indexName = Hdf5Layout.text(labels, "name");
    if (!labels.getName().equals("axis1")) {
      table.leftOut().add("the levels of the index");
    } else if (!indexName.matches("|N\\.")) {
      Hdf5Column.of(indexName, labels, 0, labels.getDataType(), new int[0])
          .ifPresent(index -> table.columns().add(0, index));
    }
    return table;
  }

  /** format='table': records with a member for each block, whose attribute names its columns. */
  private static Hdf5Layout appendable(Group group) {
    Dataset records = group.getDatasetByPath("table");
    Hdf5Layout table =
        new Hdf5Layout(group, Hdf5Layout.length(records), new ArrayList<>(), new ArrayList<>());
    Matcher indexName = INDEX_NAME.matcher(pickle(group, "info"));
    for (CompoundDataMember member : ((CompoundDataType) records.getDataType()).getMembers()) {
      List<String> names =
          member.getName().equals("index")
              ? pickledTexts(indexName.find() ? indexName.group(1) : "")
              : pickledTexts(pickle(records, member.getName() + "_kind"));
      DataType type =
          member.getDataType() instanceof ArrayDataType array
              ? array.getBaseType()
              : member.getDataType();
      // A name that is not plain text would shift the others onto the wrong values.
      if (!member.getName().equals("index")
          && names.size() * type.getSize() != member.getDataType().getSize()) {
        table.leftOut().add(member.getName() + " (names that are not plain text)");
        continue;
      }
      boolean isCoded = Hdf5Layout.text(records, member.getName() + "_meta").equals("category");
      for (int i = 0; i < names.size(); i++) {
        table.add(
            names.get(i),
            Hdf5Column.of(
                    names.get(i),
                    records,
                    member.getOffset() + i * type.getSize(),
                    type,
                    new int[0])
                .filter(column -> !isCoded)
                .map(
                    column ->
                        new Hdf5Column.Stored(
                            column.info(),
                            records,
                            column.offset(),
                            type,
                            1,
                            Hdf5Layout.text(group, "nan_rep"))));
      }
    }
    sort(table, pickledTexts(pickle(group, "non_index_axes")));
    return table;
  }

  /** Names of mixed types are pickled. */
  private static List<String> names(Dataset labels) {
    return labels.isVariableLength()
        ? unpickled(labels).stream().map(name -> Objects.toString(name, "")).toList()
        : Hdf5Layout.texts(labels);
  }

  private static void sort(Hdf5Layout table, List<String> order) {
    table.columns().sort(Comparator.comparingInt(column -> order.indexOf(column.info().getName())));
  }

  /** Protocol 0 writes Latin-1 and escapes the rest, whatever encoding the attribute declares. */
  private static String pickle(Node node, String attribute) {
    Attribute found = node.getAttributes().get(attribute);
    return found == null || found.isEmpty() || !(found.getDataType() instanceof StringData)
        ? Hdf5Layout.text(node, attribute)
        : StandardCharsets.ISO_8859_1.decode(found.getBuffer().duplicate().rewind()).toString();
  }

  private static List<String> pickledTexts(String pickle) {
    return PICKLED_TEXT
        .matcher(pickle)
        .results()
        .map(
            text ->
                ESCAPE
                    .matcher(text.group(1))
                    .replaceAll(
                        code ->
                            Matcher.quoteReplacement(
                                Character.toString(
                                    Integer.parseInt(code.group().substring(2), 16)))))
        .toList();
  }

  private static List<@Nullable Object> unpickled(Dataset values) {
    if (!(values.getData() instanceof Object[] pickles && pickles[0] instanceof int[] unsigned)) {
      return List.of();
    }
    ByteBuffer bytes = ByteBuffer.allocate(unsigned.length);
    IntStream.of(unsigned).forEach(value -> bytes.put((byte) value));
    return PickledArray.elements(bytes.flip());
  }

  /** One column of a block of Python objects, as text. */
  private static Optional<Hdf5Column> listed(
      String name, List<@Nullable Object> block, int column, int width, long rows) {
    if (block.size() != rows * width) {
      return Optional.empty();
    }
    List<@Nullable Object> cells = new ArrayList<>();
    for (int i = column; i < block.size(); i += width) {
      Object cell = block.get(i);
      if (cell instanceof List) {
        return Optional.empty();
      }
      cells.add(Tables.isBlank(cell) ? null : String.valueOf(cell));
    }
    return Optional.of(new Hdf5Column.Listed(new ColumnInfo(name, String.class, null), cells));
  }
}
