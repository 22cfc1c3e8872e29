package org.zebraphotoz.vo;

import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;

/** The SVO Filter Profile Service. */
public final class SvoFilters {
  public static final String DEFAULT_URL = "https://svo2.cab.inta-csic.es/theory/fps/fps.php";

  private SvoFilters() {}

  /** The VOTable of one filter, as the service sent it. */
  public static Path fetch(URI service, String id, Downloads downloads) {
    String source = "svo:" + id;
    if (!id.matches("[^/\\s]+/\\S+")) {
      throw new InputException(
          source
              + " is not a filter id. Write it as svo:FACILITY/INSTRUMENT.BAND, such as"
              + " svo:SLOAN/SDSS.g.");
    }
    URI query = Urls.withParameter(service, "ID", id);
    String name = id.substring(id.indexOf('/') + 1) + ".vot";
    return downloads
        .answer(
            query.toString(),
            source,
            name,
            part -> {
              Reply reply = downloads.http().get(query, Map.of(), part);
              String found = reply.xml().filterId();
              // The service answers a request that it does not understand with a list of all
              // filters.
              if (reply.xml().error().isPresent() || !found.equalsIgnoreCase(id)) {
                String said =
                    reply
                        .xml()
                        .error()
                        .orElse(
                            found.isEmpty()
                                ? "no filter"
                                : "the filter " + XmlAnswer.excerpt(found));
                throw new InputException(
                    Text.format(
                        "%s was not found at %s, which answered: %s. Look the id up on the"
                            + " service's web pages.",
                        source, service, said));
              }
              return reply;
            })
        .file();
  }
}
