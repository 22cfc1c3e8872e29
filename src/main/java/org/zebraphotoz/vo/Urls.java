package org.zebraphotoz.vo;

import java.io.File;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.zebraphotoz.support.InputException;

/** Reads and builds URLs. */
public final class Urls {
  /** What people and services leave unescaped, and URI refuses. */
  private static final Pattern UNESCAPED =
      Pattern.compile("[^\\x21-\\x7e]|[\"<>\\\\^`{|}]|%(?!\\p{XDigit}{2})");

  private Urls() {}

  /** An http or https URL. */
  public static URI web(String text) {
    return requireWeb(parse(text));
  }

  /** A link that a service gave. It can never lead to a local file. */
  static URI link(URI page, String link) {
    // Some services percent-encode the whole of an address.
    boolean encoded = link.matches("(?i)https?%3A(%\\p{XDigit}{2}|[^%])*+");
    return requireWeb(
        page.resolve(
            parse(
                encoded
                    ? URLDecoder.decode(link.replace("+", "%2B"), StandardCharsets.UTF_8)
                    : link)));
  }

  static boolean isEncrypted(URI uri) {
    return "https".equalsIgnoreCase(uri.getScheme());
  }

  public static boolean isFile(String text) {
    return text.regionMatches(true, 0, "file:", 0, "file:".length());
  }

  /** The path of a file: URL on this computer. */
  public static Path file(String text) {
    URI uri = parse(text);
    String host = uri.getAuthority();
    if (uri.isOpaque() || (host != null && !host.equalsIgnoreCase("localhost"))) {
      throw new InputException(
          text + " does not name a file on this computer. Write it as file:///FOLDER/NAME.");
    }
    try {
      String fragment = uri.getFragment() == null ? "" : "#" + uri.getFragment();
      return Path.of(new File(new URI("file", null, uri.getPath() + fragment, null)).getPath());
    } catch (URISyntaxException | IllegalArgumentException e) {
      throw new InputException(text + " is not a valid file URL: " + e.getMessage(), e);
    }
  }

  /** The URL with one more query parameter. */
  static URI withParameter(URI base, String name, String value) {
    String text = withoutFragment(base);
    String joint =
        base.getRawQuery() == null ? "?" : text.endsWith("?") || text.endsWith("&") ? "" : "&";
    return URI.create(text + joint + form(Map.of(name, value)));
  }

  /** The URL with one more path segment, before any query. */
  static URI child(URI base, String segment) {
    String query = base.getRawQuery() == null ? "" : "?" + base.getRawQuery();
    return URI.create(
        withoutFragment(base).replaceFirst("/*(\\?.*)?$", "") + "/" + segment + query);
  }

  static String form(Map<String, String> fields) {
    return new TreeMap<>(fields)
        .entrySet().stream()
            .map(field -> field.getKey() + "=" + encode(field.getValue()))
            .collect(Collectors.joining("&"));
  }

  /** The last segment of the path; empty if there is none. */
  static String lastSegment(URI uri) {
    return uri.getPath().substring(uri.getPath().lastIndexOf('/') + 1);
  }

  private static String withoutFragment(URI uri) {
    return uri.toString().replaceFirst("#.*", "");
  }

  private static String encode(String text) {
    return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
  }

  private static URI parse(String text) {
    try {
      return new URI(UNESCAPED.matcher(text.strip()).replaceAll(match -> encode(match.group())));
    } catch (URISyntaxException e) {
      throw new InputException(text + " is not a valid URL: " + e.getReason() + ".", e);
    }
  }

  private static URI requireWeb(URI uri) {
    if (!String.valueOf(uri.getScheme()).matches("(?i)https?")
        || uri.getHost() == null
        || uri.getPort() > 0xffff) {
      throw new InputException(
          uri + " is not a URL of the form http://HOST/PATH or https://HOST/PATH.");
    }
    return uri;
  }
}
