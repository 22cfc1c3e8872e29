package org.zebraphotoz.vo;

import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Secrets;
import org.zebraphotoz.support.Text;

/** Which server is told which secret. Nothing is sent to a server that it was not meant for. */
public final class Logins {
  private static final String TOKEN = "ZEBRA_TOKEN";
  private static final String TOKEN_HOST = "ZEBRA_TOKEN_HOST";

  private final String token;
  private final String tokenHost;
  private final Map<String, String> basicByOrigin = new ConcurrentHashMap<>();

  /** Takes the bearer token, and the host that it is for, from the environment. */
  public Logins(Map<String, String> environment) {
    token = environment.getOrDefault(TOKEN, "").strip().replaceFirst("(?i)^Bearer +", "");
    tokenHost =
        environment.getOrDefault(TOKEN_HOST, "").strip().replaceAll("(?i)^https?://|/.*", "");
    Secrets.remember(token);
  }

  /** The URL without its user and password, which are kept for its scheme, host and port. */
  URI withoutLogin(URI uri) {
    String login = uri.getUserInfo();
    if (login == null) {
      return uri;
    }
    String basic =
        Base64.getEncoder()
            .encodeToString(
                (login.contains(":") ? login : login + ":").getBytes(StandardCharsets.UTF_8));
    Secrets.remember(login.substring(login.indexOf(':') + 1));
    Secrets.remember(basic);
    basicByOrigin.put(origin(uri), "Basic " + basic);
    return URI.create(uri.toString().replaceFirst("//[^/@]*@", "//"));
  }

  /** The Authorization header of a request. */
  Optional<String> authorization(URI uri) {
    String basic = basicByOrigin.get(origin(uri));
    if (basic != null || token.isEmpty() || !isTokenHost(uri) || !isPrivate(uri)) {
      return Optional.ofNullable(basic);
    }
    if (!token.matches("[\\x21-\\x7e]+")) {
      throw new InputException(
          TOKEN + " holds spaces or other characters that no token has. Copy it again.");
    }
    return Optional.of("Bearer " + token);
  }

  /** What to do when a server has refused a request for want of a login. */
  String advice(URI uri) {
    if (authorization(uri).isPresent()) {
      return basicByOrigin.containsKey(origin(uri))
          ? "It did not accept the user and password in the URL."
          : "It did not accept the token in " + TOKEN + ", which may have expired.";
    }
    if (!token.isEmpty() && isTokenHost(uri)) {
      return "The token is not sent unencrypted: use https.";
    }
    return Text.format(
        "To log in, put the archive's token in %s and set %s=%s; or download the file, and give its"
            + " path.",
        TOKEN, TOKEN_HOST, uri.getRawAuthority());
  }

  private boolean isTokenHost(URI uri) {
    return tokenHost.equalsIgnoreCase(uri.getHost())
        || tokenHost.equalsIgnoreCase(hostAndPort(uri));
  }

  private static boolean isPrivate(URI uri) {
    return Urls.isEncrypted(uri) || uri.getHost().matches("(?i)localhost|127(\\.\\d+){3}|\\[::1]");
  }

  private static String hostAndPort(URI uri) {
    return uri.getHost()
        + ":"
        + (uri.getPort() >= 0 ? uri.getPort() : Urls.isEncrypted(uri) ? 443 : 80);
  }

  private static String origin(URI uri) {
    return (uri.getScheme() + "://" + hostAndPort(uri)).toLowerCase(Locale.ROOT);
  }
}
