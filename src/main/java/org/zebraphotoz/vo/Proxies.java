package org.zebraphotoz.vo;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.zebraphotoz.support.InputException;

/** Chooses the HTTP proxy for an address. */
public final class Proxies extends ProxySelector {
  private static final Pattern LOOPBACK = Pattern.compile("localhost|127(\\.\\d+){3}|\\[::1]");
  private static final Pattern ADDRESS =
      Pattern.compile("(?i)(?:http://)?([\\w.-]+|\\[[\\p{XDigit}:]+]):(\\d{1,5})/?");

  private final Function<URI, List<Proxy>> choice;

  private Proxies(Function<URI, List<Proxy>> choice) {
    this.choice = choice;
  }

  /** One proxy for every address: HOST:PORT, or "none". */
  public static Proxies parse(String text) {
    Proxy proxy =
        text.equalsIgnoreCase("none")
            ? Proxy.NO_PROXY
            : address(text)
                .orElseThrow(
                    () -> new IllegalArgumentException("HOST:PORT, without a password, or none"));
    return new Proxies(uri -> List.of(proxy));
  }

  /** By http_proxy, https_proxy and no_proxy, then by Java's properties; never for loopback. */
  public static Proxies of(Map<String, String> environment) {
    return new Proxies(
        uri -> {
          String host = String.valueOf(uri.getHost()).toLowerCase(Locale.ROOT);
          if (LOOPBACK.matcher(host).matches()
              || isExempt(host, variable(environment, "no_proxy"))) {
            return List.of(Proxy.NO_PROXY);
          }
          String name = uri.getScheme().toLowerCase(Locale.ROOT) + "_proxy";
          String value = variable(environment, name);
          if (value.isEmpty()) {
            return ProxySelector.getDefault().select(uri);
          }
          return List.of(
              address(value)
                  .orElseThrow(
                      () ->
                          new InputException(
                              "The environment variable "
                                  + name
                                  + " is not of the form http://HOST:PORT (passwords are not"
                                  + " supported). Give proxy=HOST:PORT or proxy=none.")));
        });
  }

  @Override
  public List<Proxy> select(URI uri) {
    return choice.apply(uri);
  }

  @Override
  public void connectFailed(URI uri, SocketAddress address, IOException failure) {}

  private static String variable(Map<String, String> environment, String name) {
    return environment
        .getOrDefault(name, environment.getOrDefault(name.toUpperCase(Locale.ROOT), ""))
        .strip();
  }

  private static boolean isExempt(String host, String exemptions) {
    return Arrays.stream(exemptions.toLowerCase(Locale.ROOT).split(",", -1))
        .map(item -> item.strip().replaceFirst("^\\*?\\.", ""))
        .anyMatch(
            domain ->
                domain.equals("*")
                    || host.equals(domain)
                    || (!domain.isEmpty() && host.endsWith("." + domain)));
  }

  private static Optional<Proxy> address(String text) {
    Matcher match = ADDRESS.matcher(text);
    return match.matches() && Integer.parseInt(match.group(2)) <= 0xffff
        ? Optional.of(
            new Proxy(
                Proxy.Type.HTTP,
                InetSocketAddress.createUnresolved(
                    match.group(1), Integer.parseInt(match.group(2)))))
        : Optional.empty();
  }
}
