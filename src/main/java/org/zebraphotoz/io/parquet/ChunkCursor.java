package org.zebraphotoz.io.parquet;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.VersionParser;
import org.apache.parquet.VersionParser.ParsedVersion;
import org.apache.parquet.VersionParser.VersionParseException;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.jspecify.annotations.Nullable;

/** Moves forward through the cells of one column in one row group. */
final class ChunkCursor {
  private final LeafColumn leaf;
  private final ColumnReader values;
  private final int presentLevel;
  private long valuesLeft;
  private long row = -1;
  private @Nullable Object cell;

  ChunkCursor(LeafColumn leaf, PageReader pages, @Nullable String createdBy) {
    this.leaf = leaf;
    this.values =
        new ColumnReaderImpl(
            leaf.descriptor(), pages, new PrimitiveConverter() {}, writerVersion(createdBy));
    this.presentLevel = leaf.descriptor().getMaxDefinitionLevel();
    this.valuesLeft = pages.getTotalValueCount();
  }

  /** The cell of a row that is not before the last one asked for. */
  @Nullable Object cell(long wantedRow) {
    for (; row < wantedRow; row++) {
      if (valuesLeft <= 0) {
        throw new IllegalStateException("The column has fewer values than the table has rows");
      }
      cell = leaf.isList() ? nextList() : nextValue();
    }
    return cell;
  }

  private @Nullable Object nextValue() {
    Object value =
        values.getCurrentDefinitionLevel() == presentLevel
            ? leaf.type().decoder().apply(values)
            : null;
    values.consume();
    valuesLeft--;
    return value;
  }

  private @Nullable Object nextList() {
    boolean isNull = values.getCurrentDefinitionLevel() < leaf.elementLevel() - 1;
    List<@Nullable Object> elements = new ArrayList<>();
    do {
      boolean isElement = values.getCurrentDefinitionLevel() >= leaf.elementLevel();
      Object value = nextValue();
      if (isElement) {
        elements.add(value);
      }
    } while (valuesLeft > 0 && values.getCurrentRepetitionLevel() > 0);
    if (isNull && elements.isEmpty()) {
      return null;
    }
    Class<?> type = leaf.type().elementClass();
    Object array = Array.newInstance(type, elements.size());
    for (int i = 0; i < elements.size(); i++) {
      Object value = elements.get(i);
      Array.set(array, i, value == null && type.isPrimitive() ? (Object) Float.NaN : value);
    }
    return array;
  }

  /** The decoder works around the faults of some old writers. */
  private static @Nullable ParsedVersion writerVersion(@Nullable String createdBy) {
    try {
      return createdBy == null ? null : VersionParser.parse(createdBy);
    } catch (VersionParseException e) {
      return null;
    }
  }
}
