package org.zebraphotoz.io.parquet;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type.Repetition;
import uk.ac.starlink.table.ColumnInfo;

/**
 * A leaf of the schema's tree, which becomes one column.
 *
 * @param elementLevel the definition level from which a list has an element, be it a null one
 */
record LeafColumn(String name, ColumnDescriptor descriptor, int elementLevel, ValueType type) {
  private static final int MAX_DEPTH = 100;

  /** A node's levels, and how many generations below it are only the wrapping of a list. */
  private record Place(
      List<String> names, int repetition, int definition, int elementLevel, int wrappers) {}

  static List<LeafColumn> allOf(FileMetaData footer) {
    Iterator<SchemaElement> nodes = footer.getSchema().iterator();
    List<LeafColumn> leaves = new ArrayList<>();
    for (int child = nodes.next().getNum_children(); child > 0; child--) {
      collect(nodes, new Place(List.of(), 0, 0, 0, 0), 0, leaves);
    }
    for (int i = 0; i < leaves.size(); i++) {
      LeafColumn leaf = leaves.get(i);
      if (leaf.isList()
          && leaf.elementLevel < leaf.descriptor.getMaxDefinitionLevel()
          && mayHoldNulls(footer, i)) {
        leaves.set(
            i,
            new LeafColumn(
                leaf.name, leaf.descriptor, leaf.elementLevel, leaf.type.withRoomForNulls()));
      }
    }
    return leaves;
  }

  boolean isList() {
    return descriptor.getMaxRepetitionLevel() > 0;
  }

  ColumnInfo describe() {
    ColumnInfo info =
        new ColumnInfo(name, isList() ? type.elementClass().arrayType() : type.boxed(), null);
    if (isList()) {
      info.setShape(new int[] {-1});
    }
    if (type.equals(ValueType.UNSIGNED_LONG)) {
      UnsignedLongs.mark(info);
    }
    info.setNullable(descriptor.getMaxDefinitionLevel() > 0);
    return info;
  }

  private static void collect(
      Iterator<SchemaElement> nodes, Place parent, int depth, List<LeafColumn> leaves) {
    if (depth > MAX_DEPTH) {
      throw new IllegalArgumentException("The schema is nested without end");
    }
    SchemaElement node = nodes.next();
    boolean repeated = node.getRepetition_type() == FieldRepetitionType.REPEATED;
    int definition =
        parent.definition + (node.getRepetition_type() == FieldRepetitionType.REQUIRED ? 0 : 1);
    List<String> names = new ArrayList<>(parent.names);
    if (parent.wrappers == 0) {
      names.add(node.getName());
    }
    int inherited = node.getNum_children() == 1 ? Math.max(0, parent.wrappers - 1) : 0;
    Place place =
        new Place(
            names,
            parent.repetition + (repeated ? 1 : 0),
            definition,
            repeated ? definition : parent.elementLevel,
            Math.max(inherited, wrappersBelow(node)));
    for (int child = 0; child < node.getNum_children(); child++) {
      collect(nodes, place, depth + 1, leaves);
    }
    if (node.getNum_children() == 0 && node.isSetType()) {
      PrimitiveTypeName physical =
          node.getType() == org.apache.parquet.format.Type.BYTE_ARRAY
              ? PrimitiveTypeName.BINARY
              : PrimitiveTypeName.valueOf(node.getType().name());
      PrimitiveType primitive =
          new PrimitiveType(Repetition.OPTIONAL, physical, node.getType_length(), node.getName());
      leaves.add(
          new LeafColumn(
              String.join(".", names),
              new ColumnDescriptor(
                  names.toArray(String[]::new), primitive, place.repetition, definition),
              place.elementLevel,
              ValueType.of(node)));
    }
  }

  private static int wrappersBelow(SchemaElement node) {
    if (node.getConverted_type() == ConvertedType.LIST
        || (node.isSetLogicalType() && node.getLogicalType().isSetLIST())) {
      return 2;
    }
    return node.getConverted_type() == ConvertedType.MAP ? 1 : 0;
  }

  private static boolean mayHoldNulls(FileMetaData footer, int column) {
    return footer.getRow_groups().stream()
        .map(group -> group.getColumns().get(column).getMeta_data())
        .anyMatch(chunk -> !isFreeOfNulls(chunk));
  }

  private static boolean isFreeOfNulls(ColumnMetaData chunk) {
    return chunk.isSetStatistics()
        && chunk.getStatistics().isSetNull_count()
        && chunk.getStatistics().getNull_count() == 0;
  }
}
