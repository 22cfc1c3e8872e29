package org.zebraphotoz.io.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Scanner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.AttributesImpl;
import org.xml.sax.helpers.XMLFilterImpl;
import org.zebraphotoz.io.InputFiles;
import org.zebraphotoz.io.SafeXml;
import org.zebraphotoz.io.TableMessages;
import org.zebraphotoz.io.text.TextFiles;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;
import uk.ac.starlink.table.RowStore;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.StoragePolicy;
import uk.ac.starlink.votable.TableContentHandler;
import uk.ac.starlink.votable.TableHandler;

/**
 * Reads one table of a VOTable, with STIL behind a parser that opens nothing but the file. The rows
 * go to a store that moves to disk as it grows.
 */
final class VoTableFile extends XMLFilterImpl implements TableHandler {
  private static final Pattern DECLARED_ENCODING =
      Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)");

  private static final Pattern SERIALISATION = Pattern.compile("<(\\w+:)?(TABLEDATA|BINARY|FITS)");
  private static final int MAX_ERROR_CHARS = 1000;
  private static final int MAX_HEADER_CHARS = 1_000_000;

  private final String name;
  private final @Nullable String wanted;
  private final boolean startsAsText;
  private final RowStore store = StoragePolicy.ADAPTIVE.makeRowStore();
  private final List<String> labels = new ArrayList<>();
  private int[] maxLengths = new int[0];
  private boolean reading;
  private boolean found;
  private boolean overflow;

  /** The text so far of an INFO that says QUERY_STATUS is ERROR. */
  private @Nullable StringBuilder error;

  private VoTableFile(String name, @Nullable String wanted, boolean startsAsText) {
    this.startsAsText = startsAsText;
    this.name = name;
    this.wanted = wanted;
  }

  static StarTable read(Path file, String name, TableOptions options, Progress progress)
      throws IOException {
    Charset given = options.text().encoding();
    return TextFiles.decode(
        file,
        name,
        given == null ? declaredEncoding(file) : given,
        progress,
        charset -> {
          try (Reader reader = TextFiles.reader(file, charset)) {
            return new VoTableFile(name, options.hdu(), startsAsText(file, charset))
                .readTable(fromFirstTag(reader), progress);
          }
        });
  }

  /** Whether XML is well formed and has no DOCTYPE, so that any parser may be given it. */
  static boolean isSelfContained(byte[] xml) throws IOException {
    try {
      SafeXml.requireSelfContained(xml);
      return true;
    } catch (SAXException e) {
      return false;
    }
  }

  @Override
  public void startElement(String uri, String localName, String qName, Attributes attributes)
      throws SAXException {
    if (attributes.getValue("href") != null && localName.equals("STREAM")) {
      throw new InputException(
          name
              + " keeps its rows in another file (STREAM href), which zebra does not follow. Save"
              + " it with the data inside.");
    }
    overflow |= localName.equals("INFO") && "OVERFLOW".equals(attributes.getValue("value"));
    if (localName.equals("INFO")
        && "QUERY_STATUS".equalsIgnoreCase(attributes.getValue("name"))
        && "ERROR".equalsIgnoreCase(attributes.getValue("value"))) {
      error = new StringBuilder();
    }
    boolean widens = startsAsText && labels.isEmpty() && localName.equals("FIELD");
    super.startElement(uri, localName, qName, widens ? unbounded(attributes) : attributes);
  }

  @Override
  public void characters(char[] characters, int start, int length) throws SAXException {
    if (error != null && error.length() < MAX_ERROR_CHARS) {
      error.append(characters, start, Math.min(length, MAX_ERROR_CHARS));
    }
    super.characters(characters, start, length);
  }

  @Override
  public void endElement(String uri, String localName, String qName) throws SAXException {
    if (error != null && localName.equals("INFO")) {
      throw TableMessages.brokenOff(
          name, error.toString().replaceAll("[\\s\\p{Cc}]+", " ").strip());
    }
    super.endElement(uri, localName, qName);
  }

  @Override
  public void startTable(StarTable metadata) throws SAXException {
    String number = Integer.toString(labels.size() + 1);
    labels.add(metadata.getName() == null ? number : number + " (" + metadata.getName() + ")");
    reading =
        !found
            && (wanted == null
                || wanted.equals(number)
                || wanted.equalsIgnoreCase(metadata.getName()));
    if (reading) {
      found = true;
      maxLengths = new int[metadata.getColumnCount()];
      try {
        store.acceptMetadata(metadata);
      } catch (IOException e) {
        throw new SAXException(e);
      }
    }
  }

  @Override
  public void rowData(Object[] row) throws SAXException {
    Progress.checkCancelled();
    if (reading) {
      for (int column = 0; column < row.length; column++) {
        if (row[column] instanceof String text) {
          maxLengths[column] =
              Math.max(maxLengths[column], text.getBytes(StandardCharsets.UTF_8).length);
        }
      }
      try {
        store.acceptRow(row);
      } catch (IOException e) {
        throw new SAXException(e);
      }
    }
  }

  @Override
  public void endTable() {
    reading = false;
  }

  @Override
  public void fatalError(SAXParseException e) throws SAXException {
    throw e;
  }

  private StarTable readTable(Reader reader, Progress progress) throws IOException {
    TableContentHandler handler = new TableContentHandler(true);
    handler.setReadHrefTables(false);
    handler.setTableHandler(this);
    setContentHandler(handler);
    try {
      setParent(SafeXml.reader());
      parse(new InputSource(reader));
    } catch (SAXException e) {
      if (e.getCause() instanceof CharacterCodingException coding) {
        throw coding;
      }
      String place = e instanceof SAXParseException at ? ", line " + at.getLineNumber() : "";
      throw new InputException(
          Text.format(
              "%s%s: not a valid VOTable. %s Save or download it again.",
              name, place, e.getMessage()),
          e);
    }
    if (!found) {
      throw new InputException(
          labels.isEmpty()
              ? name
                  + " is XML or HTML without a VOTable's TABLE and DATA. It may be a service's"
                  + " error page."
              : Text.format(
                  "%s has no table hdu=%s. Its tables are %s.",
                  name, wanted, String.join(", ", labels)));
    }
    if (wanted == null && labels.size() > 1) {
      progress.note(
          Text.format(
              "%s has tables %s. Only the first is read; hdu= chooses another.",
              name, String.join(", ", labels)));
    }
    if (overflow) {
      progress.note(TableMessages.overflow(name));
    }
    store.endRows();
    StarTable table = store.getStarTable();
    for (int column = 0; column < maxLengths.length; column++) {
      if (table.getColumnInfo(column).getContentClass() == String.class) {
        table.getColumnInfo(column).setElementSize(Math.max(1, maxLengths[column]));
      }
    }
    return table;
  }

  /**
   * STIL cuts text to a field's arraysize, and to one character without it. Ids must stay whole.
   */
  private static Attributes unbounded(Attributes field) {
    String size = field.getValue("arraysize");
    if (!String.valueOf(field.getValue("datatype")).matches("char|unicodeChar")
        || (size != null && size.contains("x"))) {
      return field;
    }
    AttributesImpl changed = new AttributesImpl(field);
    if (size != null) {
      changed.removeAttribute(changed.getIndex("arraysize"));
    }
    changed.addAttribute("", "arraysize", "arraysize", "CDATA", "*");
    return changed;
  }

  /** Whether the first table is TABLEDATA, whose cells do not depend on their declared sizes. */
  private static boolean startsAsText(Path file, Charset charset) throws IOException {
    try (Scanner scanner = new Scanner(TextFiles.reader(file, charset))) {
      return String.valueOf(scanner.findWithinHorizon(SERIALISATION, MAX_HEADER_CHARS))
          .endsWith("TABLEDATA");
    }
  }

  /** Null for UTF-8 and UTF-16, which editors leave declared when they save in another encoding. */
  private static @Nullable Charset declaredEncoding(Path file) throws IOException {
    try (InputStream in = InputFiles.open(file)) {
      Matcher declared =
          DECLARED_ENCODING.matcher(new String(in.readNBytes(200), StandardCharsets.ISO_8859_1));
      return declared.lookingAt()
              && !declared.group(1).matches("(?i)utf.*")
              && Charset.isSupported(declared.group(1))
          ? Charset.forName(declared.group(1))
          : null;
    }
  }

  /** XML allows nothing before its declaration, not even a blank line. */
  private static Reader fromFirstTag(Reader reader) throws IOException {
    PushbackReader rest = new PushbackReader(reader);
    int c = rest.read();
    while (c == '\uFEFF' || Character.isWhitespace(c)) {
      c = rest.read();
    }
    if (c >= 0) {
      rest.unread(c);
    }
    return rest;
  }
}
