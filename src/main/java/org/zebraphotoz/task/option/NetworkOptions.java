package org.zebraphotoz.task.option;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.task.param.Settings;
import org.zebraphotoz.vo.DownloadLimits;
import org.zebraphotoz.vo.Fetch;
import org.zebraphotoz.vo.Http;
import org.zebraphotoz.vo.Logins;
import org.zebraphotoz.vo.Proxies;
import org.zebraphotoz.vo.SvoFilters;
import org.zebraphotoz.vo.TapQuery;

/** How URLs and services are reached. */
public record NetworkOptions(
    Optional<String> cache,
    Fetch fetch,
    DownloadLimits limits,
    Proxies proxies,
    String svoUrl,
    Query query,
    Combinations combinations) {
  /** What is done with a table that a service has cut short. */
  public enum Overflow {
    FAIL,
    ACCEPT
  }

  /** What is asked of a TAP service. */
  public record Query(
      Optional<String> adql,
      TapQuery.Mode mode,
      Optional<Integer> maxRows,
      Duration maxWait,
      Overflow overflow) {}

  private static final Parameter<String> CACHE =
      Parameter.output(
          "cache",
          "DIR",
          "Where downloads are kept. The default is zebra in $XDG_CACHE_HOME, or else in"
              + " ~/.cache.");

  private static final Parameter<Fetch> FETCH =
      Parameter.choice(
              "fetch",
              Fetch.class,
              "When to use the network. With auto, answers of svo:, ssap: and tap: are reused from"
                  + " the cache, and a plain URL is checked for changes. With always, everything is"
                  + " asked for again; with never, nothing is.")
          .orElse("auto");

  private static final Parameter<Double> TIMEOUT =
      Parameter.number("timeout", 0.1, 86_400, "Seconds for which a server may send nothing.")
          .orElse("60");

  private static final Parameter<Integer> RETRIES =
      Parameter.integer(
              "retries",
              0,
              10,
              "Further attempts after a failed connection, a stall, a cut-off reply or a busy"
                  + " server.")
          .orElse("2");

  private static final Parameter<Double> MAX_DOWNLOAD =
      Parameter.number("maxdownload", 0.001, 1e7, "The largest download, in MB.").orElse("4000");

  private static final Parameter<Proxies> PROXY =
      Parameter.of(
          "proxy",
          "HOST:PORT|none",
          "The HTTP proxy. The default follows http_proxy, https_proxy and no_proxy, then Java's"
              + " proxy properties.",
          Proxies::parse);

  private static final Parameter<String> SVO_URL =
      Parameter.text(
              "svourl", "URL", "The address of the SVO Filter Profile Service, or of a mirror.")
          .orElse(SvoFilters.DEFAULT_URL);

  public static final Parameter<String> ADQL =
      Parameter.text("adql", "QUERY", "The ADQL query whose result is the table, for in=tap:URL.");

  static final Parameter<TapQuery.Mode> TAP_MODE =
      Parameter.choice(
              "tapmode",
              TapQuery.Mode.class,
              "How the TAP query is run. Services allow an async job more time and more rows.")
          .orElse("sync");

  static final Parameter<Integer> MAX_ROWS =
      Parameter.integer(
          "maxrec",
          1,
          Integer.MAX_VALUE,
          "The row limit to ask of the TAP service. The default is the service's own.");

  static final Parameter<Double> MAX_WAIT =
      Parameter.number("maxwait", 0.1, 1e6, "Seconds to wait for the job, with tapmode=async.")
          .orElse("3600");

  static final Parameter<Overflow> OVERFLOW =
      Parameter.choice(
              "overflow",
              Overflow.class,
              "What to do when a service says that it left rows out: stop, or go on with a"
                  + " warning.")
          .orElse("fail");

  /** The parameters that every task which reads a location accepts. */
  public static final List<Parameter<?>> PARAMETERS =
      List.of(CACHE, FETCH, TIMEOUT, RETRIES, MAX_DOWNLOAD, PROXY, SVO_URL);

  /** For tasks with in=. */
  public static final List<Parameter<?>> QUERY_PARAMETERS =
      List.of(ADQL, TAP_MODE, MAX_ROWS, MAX_WAIT, OVERFLOW);

  public static NetworkOptions of(Settings settings) {
    return new NetworkOptions(
        settings.find(CACHE),
        settings.get(FETCH),
        new DownloadLimits(
            seconds(settings.get(TIMEOUT)),
            settings.get(RETRIES),
            Math.round(1e6 * settings.get(MAX_DOWNLOAD))),
        settings.find(PROXY).orElseGet(() -> Proxies.of(System.getenv())),
        settings.get(SVO_URL),
        new Query(
            settings.find(ADQL),
            settings.get(TAP_MODE),
            settings.find(MAX_ROWS),
            seconds(settings.get(MAX_WAIT)),
            settings.get(OVERFLOW)),
        Combinations.of(settings));
  }

  /** A client for one run, with the token of the environment. */
  public Http newHttp(Progress progress) {
    return new Http(limits, proxies, new Logins(System.getenv()), progress);
  }

  private static Duration seconds(double seconds) {
    return Duration.ofMillis(Math.round(1e3 * seconds));
  }
}
