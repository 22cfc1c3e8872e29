package org.zebraphotoz.vo;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import org.junit.jupiter.api.Test;

class UrlsTest {
  @Test
  void aLongEncodedLinkIsDecoded() {
    URI page = URI.create("http://localhost/");
    assertThat(Urls.link(page, "http%3A%2F%2Flocalhost%2F" + "a%2F".repeat(5000)))
        .hasToString(page + "a/".repeat(5000));
  }
}
