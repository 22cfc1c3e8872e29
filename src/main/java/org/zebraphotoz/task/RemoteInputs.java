package org.zebraphotoz.task;

import java.lang.ref.WeakReference;
import java.net.URI;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.vo.Cache;
import org.zebraphotoz.vo.Download;
import org.zebraphotoz.vo.DownloadLimits;
import org.zebraphotoz.vo.Downloads;
import org.zebraphotoz.vo.Fetch;
import org.zebraphotoz.vo.Http;
import org.zebraphotoz.vo.Proxies;
import org.zebraphotoz.vo.SsapSpectra;
import org.zebraphotoz.vo.Survey;
import org.zebraphotoz.vo.SvoFilters;
import org.zebraphotoz.vo.TapQuery;
import org.zebraphotoz.vo.Urls;

/** Turns locations into local files: paths, URLs, svo:ID, ssap:URL and tap:URL. */
public final class RemoteInputs {
  /** For tasks with bands. */
  public static final Parameter<Survey> SURVEY =
      Parameter.choice(
          "survey",
          Survey.class,
          "A preset list of bands, whose curves are fetched from the SVO Filter Profile Service and"
              + " then kept in the cache.");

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

  private static final Parameter<String> ADQL =
      Parameter.text("adql", "QUERY", "The ADQL query whose result is the table, for in=tap:URL.");
  private static final Parameter<TapQuery.Mode> TAP_MODE =
      Parameter.choice(
              "tapmode",
              TapQuery.Mode.class,
              "How the TAP query is run. Services allow an async job more time and more rows.")
          .orElse("sync");
  private static final Parameter<Integer> MAX_ROWS =
      Parameter.integer(
          "maxrec",
          1,
          Integer.MAX_VALUE,
          "The row limit to ask of the TAP service. The default is the service's own.");
  private static final Parameter<Double> MAX_WAIT =
      Parameter.number("maxwait", 0.1, 1e6, "Seconds to wait for the job, with tapmode=async.")
          .orElse("3600");
  private static final Parameter<Overflow> OVERFLOW =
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

  private static final Pattern REMOTE =
      Pattern.compile("(?is)(svo|ssap|tap):(.*)|([a-z][a-z0-9+.-]+)://.*");
  private static final Map<Run, Fetched> FETCHED = new WeakHashMap<>();

  /** A band of a survey preset, with the other names that its columns go by. */
  public record SurveyBand(String name, String location, List<String> aliases) {}

  private enum Overflow {
    FAIL,
    ACCEPT
  }

  /** What one run has fetched. It must not keep the run alive. */
  private record Fetched(WeakReference<Run> run, Downloads downloads, Map<String, Path> copies) {}

  private RemoteInputs() {}

  /**
   * The file or folder that holds a location's content. It need not exist. A run fetches each
   * location once, however often it asks.
   */
  public static Path localCopy(String location, Run run) {
    refuseIdleQueryParameters(run.settings());
    if (Urls.isFile(location)) {
      return Urls.file(location);
    }
    Matcher remote = REMOTE.matcher(location);
    if (!remote.matches()) {
      try {
        return Path.of(location);
      } catch (InvalidPathException e) {
        throw new InputException(
            "'" + location + "' cannot be the name of a file: " + e.getReason() + ".", e);
      }
    }
    Fetched fetched = fetchedBy(run);
    synchronized (fetched.copies()) {
      return fetched
          .copies()
          .computeIfAbsent(location, unused -> fetch(remote, run, fetched.downloads()));
    }
  }

  /** The bands of the preset that the run names; empty if it names none. */
  public static List<SurveyBand> surveyBands(Run run) {
    return run.settings().find(SURVEY).stream()
        .flatMap(survey -> survey.filters().stream())
        .map(filter -> new SurveyBand(filter.band(), "svo:" + filter.svoId(), filter.aliases()))
        .toList();
  }

  /** A client with the limits and the proxy that the settings give. */
  public static Http http(Settings settings, Progress progress) {
    DownloadLimits limits =
        new DownloadLimits(
            seconds(settings.get(TIMEOUT)),
            settings.get(RETRIES),
            Math.round(1e6 * settings.get(MAX_DOWNLOAD)));
    return new Http(
        limits, settings.find(PROXY).orElseGet(() -> Proxies.of(System.getenv())), progress);
  }

  private static Fetched fetchedBy(Run run) {
    synchronized (FETCHED) {
      Fetched known = FETCHED.get(run);
      // An equal run is a later one with the same settings, and must see what has changed.
      if (known == null || !known.run().refersTo(run)) {
        Settings settings = run.settings();
        Cache cache = new Cache(settings.find(CACHE).map(Path::of).orElseGet(Cache::defaultFolder));
        known =
            new Fetched(
                new WeakReference<>(run),
                new Downloads(
                    http(settings, run.progress()), cache, settings.get(FETCH), run.progress()),
                new HashMap<>());
        FETCHED.remove(run);
        FETCHED.put(run, known);
      }
      return known;
    }
  }

  private static Path fetch(Matcher location, Run run, Downloads downloads) {
    Settings settings = run.settings();
    String service = Objects.toString(location.group(1), "").toLowerCase(Locale.ROOT);
    return switch (service) {
      case "svo" ->
          SvoFilters.fetch(Urls.web(settings.get(SVO_URL)), location.group(2).strip(), downloads);
      case "ssap" -> SsapSpectra.fetch(Urls.web(location.group(2)), downloads);
      case "tap" ->
          whole(
              query(Urls.web(location.group(2)), settings).fetch(downloads), location.group(), run);
      default -> whole(downloads.url(Urls.web(location.group())), location.group(), run);
    };
  }

  private static TapQuery query(URI service, Settings settings) {
    if (settings.get(TAP_MODE) == TapQuery.Mode.SYNC) {
      settings.refuse("unless tapmode=async. Leave it out.", MAX_WAIT);
    }
    return new TapQuery(
        service,
        settings.get(ADQL),
        settings.get(TAP_MODE),
        settings.find(MAX_ROWS),
        seconds(settings.get(MAX_WAIT)));
  }

  private static Path whole(Download download, String location, Run run) {
    if (download.truncated()) {
      String fault =
          "The table from "
              + location
              + " is truncated: the service reached its row limit and left rows out.";
      if (run.settings().get(OVERFLOW) == Overflow.FAIL) {
        throw new InputException(
            fault
                + " Raise maxrec=, try tapmode=async, or narrow the query; overflow=accept uses the"
                + " rows that came.");
      }
      run.progress().note("Warning: " + fault);
    }
    return download.file();
  }

  private static void refuseIdleQueryParameters(Settings settings) {
    if (QUERY_PARAMETERS.stream().noneMatch(settings::has)) {
      return;
    }
    if (settings.words().stream().noneMatch(word -> word.matches("(?is)in=tap:.*"))) {
      settings.refuse(
          "unless the table comes from in=tap:URL. Leave it out.",
          ADQL,
          TAP_MODE,
          MAX_ROWS,
          MAX_WAIT);
    }
    if (settings.words().stream().noneMatch(word -> word.matches("(?is)in=(tap|https?):.*"))) {
      settings.refuse("unless the table comes from a service. Leave it out.", OVERFLOW);
    }
  }

  private static Duration seconds(double seconds) {
    return Duration.ofMillis(Math.round(1e3 * seconds));
  }
}
