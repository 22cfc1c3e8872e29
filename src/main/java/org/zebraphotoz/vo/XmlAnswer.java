package org.zebraphotoz.vo;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DefaultHandler2;
import org.zebraphotoz.io.InputFiles;
import org.zebraphotoz.io.SafeXml;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Secrets;
import uk.ac.starlink.util.Compression;

/**
 * What a VOTable or a UWS job says about itself, read in one pass that also shows it to be whole. A
 * document that declares entities, or keeps its rows at another address, is refused.
 */
public final class XmlAnswer {
  /** Stands for a body that was not read. */
  static final XmlAnswer SILENT = new XmlAnswer();

  private static final int MAX_TEXT = 1000;
  private static final int HEAD_BYTES = 256;

  private String root = "";
  private boolean overflow;
  private @Nullable String error;
  private String errorSummary = "";
  private String filterId = "";
  private String phase = "";
  private String resultLink = "";

  private XmlAnswer() {}

  /**
   * Reads a file of any kind; what is not XML gives an answer that says nothing.
   *
   * @throws IOException if the XML is cut off or malformed
   */
  static XmlAnswer of(Path file, String source) throws IOException {
    XmlAnswer answer = new XmlAnswer();
    try (InputStream raw = Files.newInputStream(file);
        InputStream in =
            new BufferedInputStream(Compression.decompressStatic(new BufferedInputStream(raw)))) {
      in.mark(HEAD_BYTES);
      // Dropping zero bytes and byte-order marks lets one test serve UTF-8 and UTF-16.
      String head =
          new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1)
              .replaceAll("[\\x00\\xef\\xbb\\xbf\\xfe\\xff]", "")
              .strip()
              .toLowerCase(Locale.ROOT);
      in.reset();
      if (head.startsWith("<!doctype html") || head.startsWith("<html")) {
        answer.root = "html";
      } else if (head.startsWith("<")) {
        answer.read(in, source);
      }
    }
    return answer;
  }

  /** Throws unless the bytes are well-formed XML without a document type. */
  public static void requirePlain(byte[] xml) throws IOException {
    try {
      SafeXml.requireSelfContained(xml);
    } catch (SAXException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  boolean is(String rootElement) {
    return root.equalsIgnoreCase(rootElement);
  }

  /** Whether the service left rows out. It says so after the table. */
  boolean overflow() {
    return overflow;
  }

  /** The message of a VOTable whose QUERY_STATUS is ERROR. */
  Optional<String> error() {
    return Optional.ofNullable(error);
  }

  /** Why a job failed. Healthy jobs may carry the element too, so only the phase tells. */
  Optional<String> errorSummary() {
    return Optional.of(errorSummary).filter(text -> !text.isEmpty());
  }

  String filterId() {
    return filterId;
  }

  String phase() {
    return phase;
  }

  String resultLink() {
    return resultLink;
  }

  /** One printable line of what a server wrote. */
  static String excerpt(CharSequence text) {
    String line = Secrets.hide(text.toString()).replaceAll("[\\s\\p{Cc}]+", " ").strip();
    return line.substring(0, Math.min(line.length(), MAX_TEXT));
  }

  /** The same of the start of a text file. */
  static String excerpt(Path file) throws IOException {
    try (InputStream in = InputFiles.open(file)) {
      return excerpt(new String(in.readNBytes(10 * MAX_TEXT), StandardCharsets.UTF_8));
    }
  }

  private void read(InputStream in, String source) throws IOException {
    try {
      Handler handler = new Handler(source);
      XMLReader reader = SafeXml.reader();
      reader.setContentHandler(handler);
      reader.setProperty("http://xml.org/sax/properties/declaration-handler", handler);
      reader.parse(new InputSource(in));
    } catch (SAXException e) {
      throw new IOException("its XML is cut off or malformed (" + e.getMessage() + ")", e);
    }
  }

  private final class Handler extends DefaultHandler2 {
    private final String source;
    private final StringBuilder text = new StringBuilder();
    private String collecting = "";

    Handler(String source) {
      this.source = source;
    }

    @Override
    public void startElement(
        String namespace, String element, String qualified, Attributes attributes) {
      if (root.isEmpty()) {
        root = element;
      }
      switch (element) {
        case "INFO" -> status(attributes);
        case "PARAM" -> {
          if (value(attributes, "name").equals("filterID")) {
            filterId = value(attributes, "value");
          }
        }
        case "STREAM" -> {
          if (!value(attributes, "href").isEmpty()) {
            throw refusal("keeps its rows at another address");
          }
        }
        case "phase", "errorSummary" -> collect(element);
        case "result" -> {
          if (resultLink.isEmpty() || value(attributes, "id").equals("result")) {
            resultLink = value(attributes, "href");
          }
        }
        default -> {}
      }
    }

    @Override
    public void characters(char[] characters, int start, int length) {
      if (!collecting.isEmpty() && text.length() < 10 * MAX_TEXT) {
        text.append(characters, start, length);
      }
    }

    @Override
    public void endElement(String namespace, String element, String qualified) {
      if (element.equals(collecting)) {
        collecting = "";
        String said = excerpt(text);
        if (element.equals("phase")) {
          phase = said.toUpperCase(Locale.ROOT);
        } else if (element.equals("errorSummary")) {
          errorSummary = said;
        } else {
          error = said.isEmpty() ? "no reason given" : said;
        }
      }
    }

    @Override
    public void internalEntityDecl(String name, String value) {
      throw refusal("declares XML entities");
    }

    @Override
    public void externalEntityDecl(String name, String publicId, String systemId) {
      throw refusal("declares XML entities");
    }

    private void status(Attributes attributes) {
      if (value(attributes, "name").equalsIgnoreCase("QUERY_STATUS")) {
        overflow |= value(attributes, "value").equalsIgnoreCase("OVERFLOW");
        if (value(attributes, "value").equalsIgnoreCase("ERROR")) {
          collect("INFO");
        }
      }
    }

    private void collect(String element) {
      collecting = element;
      text.setLength(0);
    }

    private InputException refusal(String fault) {
      return new InputException(
          source
              + " "
              + fault
              + ", which zebra does not accept. Ask for a self-contained VOTable.");
    }

    private static String value(Attributes attributes, String name) {
      for (int i = 0; i < attributes.getLength(); i++) {
        if (attributes.getLocalName(i).equals(name)) {
          return attributes.getValue(i).strip();
        }
      }
      return "";
    }
  }
}
