package org.zebraphotoz.io.output.format;

import java.util.Optional;
import uk.ac.starlink.table.ColumnInfo;

/** The type of a cell, or of the elements of an array cell. */
enum CellType {
  BOOLEAN(Boolean.class, boolean[].class),
  SHORT(Short.class, short[].class),
  INT(Integer.class, int[].class),
  LONG(Long.class, long[].class),
  FLOAT(Float.class, float[].class),
  DOUBLE(Double.class, double[].class),
  STRING(String.class, String[].class);

  private final Class<?> scalarClass;
  private final Class<?> arrayClass;

  CellType(Class<?> scalarClass, Class<?> arrayClass) {
    this.scalarClass = scalarClass;
    this.arrayClass = arrayClass;
  }

  static Optional<CellType> find(Class<?> content) {
    for (CellType type : values()) {
      if (content == type.scalarClass || content == type.arrayClass) {
        return Optional.of(type);
      }
    }
    return Optional.empty();
  }

  /** For a column of {@link PlainColumns}. */
  static CellType of(ColumnInfo column) {
    return find(column.getContentClass()).orElseThrow();
  }

  Class<?> scalarClass() {
    return scalarClass;
  }

  boolean isInteger() {
    return this == SHORT || this == INT || this == LONG;
  }

  boolean isFloating() {
    return this == FLOAT || this == DOUBLE;
  }
}
