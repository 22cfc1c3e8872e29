package org.zebraphotoz.io.output.format;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.StringWriter;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.DescribedValue;
import uk.ac.starlink.table.RowListStarTable;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.votable.DataFormat;
import uk.ac.starlink.votable.StringElementSizer;
import uk.ac.starlink.votable.VOSerializer;
import uk.ac.starlink.votable.VOSerializerConfig;
import uk.ac.starlink.votable.VOTableVersion;

/** The parts of a VOTable document around its data. FITS-plus and Parquet embed them too. */
final class VoTableXml {
  static final String TAIL = "</TABLE>\n</RESOURCE>\n</VOTABLE>\n";

  private VoTableXml() {}

  /** Everything before the DATA element. */
  static String head(TableHeader table) throws IOException {
    StarTable empty = new RowListStarTable(table.columns().toArray(ColumnInfo[]::new));
    empty.setName(table.name());
    for (DescribedValue parameter : table.parameters()) {
      // XML turns a line break in an attribute into a space, and forbids most other controls.
      empty
          .getParameters()
          .add(
              parameter.getValue() instanceof String text
                  ? new DescribedValue(parameter.getInfo(), CellText.printable(text))
                  : parameter);
    }
    StringWriter xml = new StringWriter();
    try (BufferedWriter out = new BufferedWriter(xml)) {
      out.write(
          """
          <?xml version="1.0" encoding="UTF-8"?>
          <VOTABLE version="1.4" xmlns="http://www.ivoa.net/xml/VOTable/v1.3">
          <RESOURCE>
          """);
      VOSerializerConfig config =
          new VOSerializerConfig(
              DataFormat.TABLEDATA, VOTableVersion.V14, StringElementSizer.NOCALC, true);
      VOSerializer.makeSerializer(config, empty).writePreDataXML(out);
    }
    return xml.toString();
  }

  static String withoutData(TableHeader table) throws IOException {
    return head(table) + TAIL;
  }
}
