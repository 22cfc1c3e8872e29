package org.zebraphotoz.io.hdf5;

import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.CompoundDataType.CompoundDataMember;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table that was found in a file.
 *
 * @param leftOut what lies among its columns and cannot be one
 */
record Hdf5Layout(Node node, long rowCount, List<Hdf5Column> columns, List<String> leftOut) {
  static final String ASTROPY_SUFFIX = ".__table_column_meta__";

  /** Every table in and below a group. Links are not followed, as they may lead to other files. */
  static List<Hdf5Layout> allIn(Group root) {
    List<Hdf5Layout> tables = new ArrayList<>();
    Set<Long> visited = new HashSet<>();
    for (Deque<Group> groups = new ArrayDeque<>(List.of(root)); !groups.isEmpty(); ) {
      Group group = groups.remove();
      Optional<Hdf5Layout> frame = PandasFrames.in(group);
      if (frame.isPresent()) {
        tables.add(frame.get());
        continue;
      }
      List<Dataset> arrays = new ArrayList<>();
      List<String> links = new ArrayList<>();
      for (Node child : group.getChildren().values()) {
        if (child.isLink()) {
          links.add(child.getName());
        } else if (child instanceof Group inner && visited.add(inner.getAddress())) {
          groups.add(inner);
        } else if (child instanceof Dataset dataset
            && !dataset.isScalar()
            && !dataset.getName().endsWith(ASTROPY_SUFFIX)) {
          if (dataset.getDataType() instanceof CompoundDataType record
              && dataset.getDimensionsAsLong().length == 1) {
            tables.add(ofRecords(dataset, record));
          } else {
            arrays.add(dataset);
          }
        }
      }
      if (!arrays.isEmpty()) {
        tables.add(ofArrays(group, arrays, links));
      }
    }
    return tables;
  }

  /** An attribute's text; empty if it has none. */
  static String text(Node node, String attribute) {
    Attribute found = node.getAttributes().get(attribute);
    Object value = found == null ? null : found.getData();
    return value instanceof String text
        ? text
        : value instanceof String[] texts && texts.length == 1 ? texts[0] : "";
  }

  static long length(Dataset dataset) {
    return dataset.getDimensionsAsLong()[0];
  }

  /** The cells of a short dataset of text. */
  static List<String> texts(Dataset dataset) {
    Hdf5Column.Stored column =
        Hdf5Column.of("", dataset, 0, dataset.getDataType(), new int[0]).orElseThrow();
    int count = Math.toIntExact(length(dataset));
    IntFunction<@Nullable Object> cells =
        column.decode(((DatasetBase) dataset).getDataBuffer(), count);
    return IntStream.range(0, count)
        .mapToObj(row -> Objects.toString(cells.apply(row), ""))
        .toList();
  }

  /** A dataset of records, as astropy and PyTables write. */
  private static Hdf5Layout ofRecords(Dataset dataset, CompoundDataType record) {
    Hdf5Layout table =
        new Hdf5Layout(dataset, length(dataset), new ArrayList<>(), new ArrayList<>());
    for (CompoundDataMember member : record.getMembers()) {
      int[] shape = Objects.requireNonNullElse(member.getDimensionSize(), new int[0]);
      table.add(
          member.getName(),
          Hdf5Column.of(
              member.getName(), dataset, member.getOffset(), member.getDataType(), shape));
    }
    return table;
  }

  /** A group with a dataset for each column, as RAIL writes: those of the commonest length. */
  private static Hdf5Layout ofArrays(Group group, List<Dataset> arrays, List<String> links) {
    Map<Long, Long> votes =
        arrays.stream().collect(Collectors.groupingBy(Hdf5Layout::length, Collectors.counting()));
    long rows =
        Collections.max(
                votes.entrySet(),
                Map.Entry.<Long, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
            .getKey();
    Hdf5Layout table = new Hdf5Layout(group, rows, new ArrayList<>(), links);
    for (Dataset dataset : arrays) {
      Optional<Hdf5Column.Stored> column =
          length(dataset) != rows || isPacked(dataset)
              ? Optional.empty()
              : Hdf5Column.of(
                  dataset.getName(),
                  dataset,
                  0,
                  dataset.getDataType(),
                  Arrays.stream(dataset.getDimensionsAsLong())
                      .skip(1)
                      .mapToInt(Math::toIntExact)
                      .toArray());
      column.ifPresent(
          found -> {
            found.info().setUnitString(firstText(dataset, "unit", "units", "Unit", "Units"));
            found
                .info()
                .setDescription(firstText(dataset, "description", "Description", "long_name"));
            found.info().setUCD(firstText(dataset, "ucd"));
          });
      table.add(dataset.getName(), column);
    }
    return table;
  }

  /** netCDF's packed numbers are not the values that they stand for. */
  private static boolean isPacked(Dataset dataset) {
    return Stream.of("scale_factor", "add_offset").anyMatch(dataset.getAttributes()::containsKey);
  }

  void add(String name, Optional<? extends Hdf5Column> column) {
    column.ifPresentOrElse(columns::add, () -> leftOut.add(name));
  }

  private static @Nullable String firstText(Node node, String... attributes) {
    return Stream.of(attributes)
        .map(attribute -> text(node, attribute))
        .filter(text -> !text.isBlank())
        .findFirst()
        .orElse(null);
  }
}
