package org.zebraphotoz.vo;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.transform.sax.SAXSource;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.zebraphotoz.io.InputFiles;
import org.zebraphotoz.io.SafeXml;
import org.zebraphotoz.support.InputException;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.RowSequence;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.StoragePolicy;
import uk.ac.starlink.votable.TableElement;
import uk.ac.starlink.votable.VOElementFactory;
import uk.ac.starlink.votable.VOStarTable;

/** Spectra from a Simple Spectral Access service. */
public final class SsapSpectra {
  /** Parts of MIME types, best first. The empty one stands for any other. */
  private static final List<String> PREFERRED_FORMATS = List.of("votable", "fits", "csv", "");

  /** What may differ between the links to one spectrum in several formats. */
  private static final Pattern FORMAT_IN_LINK =
      Pattern.compile(
          "(?i)(?<=[?&])(\\w*format|fmt)=[^&]*&?|\\.[a-z]\\w{1,6}(\\.gz)?(?=$|[?&])|\\b(fits|votable|vot|xml|csv|ascii|txt)\\b");

  /**
   * One row of a listing.
   *
   * @param dataset equal for the formats of one spectrum
   */
  private record Offer(String title, String link, String format, String dataset) {
    int rank() {
      return IntStream.range(0, PREFERRED_FORMATS.size())
          .filter(i -> format.contains(PREFERRED_FORMATS.get(i)))
          .findFirst()
          .orElseThrow();
    }

    boolean isSpectrum() {
      return !link.isEmpty() && !format.matches("image/(?!fits).*|text/html.*|.*datalink.*");
    }
  }

  private SsapSpectra() {}

  /** Downloads every spectrum that a query finds, and returns a list file of them, in order. */
  public static Path fetch(URI service, Downloads downloads) {
    boolean hasRequest = String.valueOf(service.getRawQuery()).matches("(?i)(.*&)?REQUEST=.*");
    URI query = hasRequest ? service : Urls.withParameter(service, "REQUEST", "queryData");
    String source = "ssap:" + service;
    Cache.Entry listing =
        downloads.answer(
            "ssap " + query,
            source,
            "listing.vot",
            part -> {
              Reply reply = downloads.http().get(query, Map.of(), part).requireNoError(source);
              if (!reply.xml().is("VOTABLE")) {
                throw new InputException(
                    source + " did not answer with a VOTable. Check that it is an SSAP service.");
              }
              if (reply.xml().overflow()) {
                throw new InputException(
                    source
                        + " found more spectra than it lists. Narrow the query, or add MAXREC= to"
                        + " it.");
              }
              FileSet.requireFew(source, offers(part, source).size());
              return reply;
            });
    List<Offer> offers = offers(listing.file(), source);
    FileSet spectra = new FileSet();
    for (int i = 0; i < offers.size(); i++) {
      Offer offer = offers.get(i);
      spectra.add(
          offer.title(),
          downloads.file(Urls.link(URI.create(listing.origin()), offer.link()), false).file());
      downloads.progress().advance("Fetching spectra", i + 1, offers.size());
    }
    return spectra.store(query.toString(), downloads.cache());
  }

  /** Of a spectrum that is offered in several formats, only the best; previews are left out. */
  private static List<Offer> offers(Path listing, String source) {
    List<Offer> all;
    try (InputStream in = InputFiles.open(listing)) {
      all = read(in).stream().filter(Offer::isSpectrum).distinct().toList();
    } catch (IOException | SAXException e) {
      throw new InputException("Cannot read the answer of " + source + ": " + e.getMessage(), e);
    }
    if (all.isEmpty()) {
      throw new InputException(source + " lists no spectra. Check the parameters of the query.");
    }
    Map<String, Integer> best =
        all.stream().collect(Collectors.toMap(Offer::dataset, Offer::rank, Math::min));
    return all.stream()
        .filter(offer -> Objects.equals(best.get(offer.dataset()), offer.rank()))
        .toList();
  }

  private static List<Offer> read(InputStream in) throws IOException, SAXException {
    NodeList tables =
        new VOElementFactory(StoragePolicy.PREFER_MEMORY)
            .makeVOElement(new SAXSource(SafeXml.reader(), new InputSource(in)))
            .getElementsByVOTagName("TABLE");
    List<Offer> offers = new ArrayList<>();
    for (int i = 0; i < tables.getLength() && offers.isEmpty(); i++) {
      StarTable table = new VOStarTable((TableElement) tables.item(i));
      int link = column(table, "access.reference");
      int format = column(table, "access.format");
      int title = column(table, "dataid.title");
      int target = column(table, "target.name");
      try (RowSequence rows = table.getRowSequence()) {
        while (link >= 0 && rows.next()) {
          String name = cell(rows, title).isEmpty() ? cell(rows, target) : cell(rows, title);
          offers.add(
              new Offer(
                  name,
                  cell(rows, link),
                  cell(rows, format).toLowerCase(Locale.ROOT),
                  dataset(table, rows, name, cell(rows, link))));
        }
      }
    }
    return offers;
  }

  /** By SSA's association of formats; else by the dataset's identifier; else by title and link. */
  private static String dataset(StarTable table, RowSequence rows, String title, String link)
      throws IOException {
    String association = cell(rows, column(table, "association.id"));
    if (!association.isEmpty()
        && cell(rows, column(table, "association.type")).matches("(?i)|multiformat")) {
      return "association " + association;
    }
    for (String utype : List.of("dataid.creatordid", "curation.publisherdid")) {
      String identifier = cell(rows, column(table, utype));
      if (!identifier.isEmpty()) {
        return title + " " + identifier;
      }
    }
    return title + " " + FORMAT_IN_LINK.matcher(link).replaceAll("").replaceFirst("[?&]$", "");
  }

  /** Column names vary from service to service; utypes do not, but for their prefix. */
  private static int column(StarTable table, String utype) {
    for (int i = 0; i < table.getColumnCount(); i++) {
      ColumnInfo info = table.getColumnInfo(i);
      if (String.valueOf(info.getUtype()).toLowerCase(Locale.ROOT).endsWith(utype)
          || utype.equalsIgnoreCase(info.getName())) {
        return i;
      }
    }
    return -1;
  }

  private static String cell(RowSequence rows, int column) throws IOException {
    return column < 0 ? "" : Objects.toString(rows.getCell(column), "").strip();
  }
}
