package org.zebraphotoz.io.parquet;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.zebraphotoz.io.SafeXml;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.StoragePolicy;
import uk.ac.starlink.table.Tables;
import uk.ac.starlink.votable.TableElement;
import uk.ac.starlink.votable.VOElementFactory;
import uk.ac.starlink.votable.VOStarTable;

/** The VOParquet convention: a VOTable without data, in the footer, describes the columns. */
final class VoParquet {
  private static final String VERSION_KEY = "IVOA.VOTable-Parquet.version";
  private static final String CONTENT_KEY = "IVOA.VOTable-Parquet.content";

  private VoParquet() {}

  static List<KeyValue> entries(String votable) {
    return List.of(
        new KeyValue(VERSION_KEY).setValue("1.0"), new KeyValue(CONTENT_KEY).setValue(votable));
  }

  /** Adds what the footer says to the table. Types always come from the Parquet schema. */
  static void apply(FileMetaData footer, StarTable table) {
    if (footer.isSetKey_value_metadata()) {
      for (KeyValue entry : footer.getKey_value_metadata()) {
        if (entry.getKey().equals(CONTENT_KEY) && entry.isSetValue()) {
          parse(entry.getValue()).ifPresent(described -> copy(described, table));
        }
      }
    }
  }

  /** A description that cannot be understood leaves an ordinary Parquet file. */
  private static Optional<StarTable> parse(String votable) {
    try {
      NodeList tables =
          new VOElementFactory(StoragePolicy.DISCARD)
              .makeVOElement(SafeXml.parse(votable), null)
              .getElementsByVOTagName("TABLE");
      // A DATA element could name a URL, which STIL would open.
      return tables.item(0) instanceof TableElement element
              && element.getChildByName("DATA") == null
          ? Optional.of(new VOStarTable(element))
          : Optional.empty();
    } catch (IOException | SAXException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /** Matches by name, because tools that drop or reorder columns keep the footer's entries. */
  private static void copy(StarTable described, StarTable table) {
    Map<String, ColumnInfo> byName = new HashMap<>();
    for (ColumnInfo info : Tables.getColumnInfos(described)) {
      byName.put(info.getName(), info);
    }
    for (ColumnInfo column : Tables.getColumnInfos(table)) {
      ColumnInfo source = byName.get(column.getName());
      if (source != null) {
        column.setUnitString(source.getUnitString());
        column.setUCD(source.getUCD());
        column.setUtype(source.getUtype());
        column.setXtype(source.getXtype());
        column.setDescription(source.getDescription());
        if (column.isArray() && source.isArray()) {
          column.setShape(source.getShape());
        }
      }
    }
    table.getParameters().addAll(described.getParameters());
    if (described.getName() != null) {
      table.setName(described.getName());
    }
  }
}
