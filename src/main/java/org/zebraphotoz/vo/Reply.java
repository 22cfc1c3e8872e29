package org.zebraphotoz.vo;

import java.net.URI;
import java.net.http.HttpHeaders;
import org.zebraphotoz.support.InputException;

/**
 * A complete answer, whose body is in the file that the caller named.
 *
 * @param uri where it came from, after redirects
 */
record Reply(int status, URI uri, HttpHeaders headers, XmlAnswer xml) {
  boolean isUnchanged() {
    return status == 304;
  }

  String header(String name) {
    return headers.firstValue(name).orElse("");
  }

  /** Services report most errors inside an answer of status 200. */
  Reply requireNoError(String source) {
    if (xml.error().isPresent()) {
      throw new InputException(source + " reports an error: " + xml.error().get());
    }
    return this;
  }
}
