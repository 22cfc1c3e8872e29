package org.zebraphotoz.task.input;

import java.io.File;
import java.net.URI;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Secrets;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.task.option.Feature;
import org.zebraphotoz.task.option.NetworkOptions;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.vo.Cache;
import org.zebraphotoz.vo.Download;
import org.zebraphotoz.vo.Downloads;
import org.zebraphotoz.vo.Http;
import org.zebraphotoz.vo.SsapSpectra;
import org.zebraphotoz.vo.SvoFilters;
import org.zebraphotoz.vo.TapQuery;
import org.zebraphotoz.vo.Urls;

/**
 * Turns one run's locations into local files: paths, URLs, svo:ID, ssap:URL and tap:URL. Each is
 * fetched once, however often it is asked for. Thread-safe.
 */
public final class Locations {
  private static final Pattern REMOTE =
      Pattern.compile("(?is)(svo|ssap|tap):(.*)|([a-z][a-z0-9+.-]+)://.*");

  private final NetworkOptions options;
  private final Progress progress;
  private final Http http;
  private final Map<String, Path> copies = new HashMap<>();

  /** Made on first use, since most runs fetch nothing. */
  private @Nullable Downloads downloads;

  public Locations(NetworkOptions options, Progress progress) {
    this.options = options;
    this.progress = progress;
    this.http = options.newHttp(progress);
  }

  /** The last part of a path or URL. */
  public static String fileName(String location) {
    return location.equals(Parameter.STANDARD_STREAM)
        ? "standard input"
        : Secrets.hide(location).replaceFirst("^.*[/\\\\](?=.)", "");
  }

  /** The file or folder that holds a location's content. It need not exist. */
  public synchronized Path localCopy(String location) {
    options.combinations().check(Feature.READS_LOCATION);
    if (Urls.isFile(location)) {
      return Urls.file(location);
    }
    Matcher remote = REMOTE.matcher(location);
    if (remote.matches()) {
      return copies.computeIfAbsent(location, unused -> fetch(remote));
    }
    try {
      return Path.of(location);
    } catch (InvalidPathException e) {
      throw new InputException(
          "'" + location + "' cannot be the name of a file: " + e.getReason() + ".", e);
    }
  }

  /** The items of a value that lists names or files; a file may have a comma in its name. */
  public static List<String> items(Parameter<String> parameter, String text) {
    try {
      return exists(text)
          ? List.of(text)
          : Parameter.split(text).stream().map(parameter.parser()).toList();
    } catch (IllegalArgumentException e) {
      throw new InputException(
          Text.format("%s=%s is not valid: give %s.", parameter.name(), text, e.getMessage()), e);
    }
  }

  /** Whether an item is meant as a file, folder or URL rather than as a name. */
  static boolean isLocation(String item) {
    return item.matches(".*[/\\\\:].*") || exists(item);
  }

  private static boolean exists(String text) {
    return new File(text).exists();
  }

  private Path fetch(Matcher location) {
    if (downloads == null) {
      downloads =
          new Downloads(
              http,
              new Cache(options.cache().map(Path::of).orElseGet(Cache::defaultFolder)),
              options.fetch(),
              progress);
    }
    return switch (Objects.toString(location.group(1), "").toLowerCase(Locale.ROOT)) {
      case "svo" ->
          SvoFilters.fetch(http.address(options.svoUrl()), location.group(2).strip(), downloads);
      case "ssap" -> SsapSpectra.fetch(http.address(location.group(2)), downloads);
      case "tap" ->
          whole(query(http.address(location.group(2))).fetch(downloads), location.group());
      default -> whole(downloads.url(http.address(location.group())), location.group());
    };
  }

  private TapQuery query(URI service) {
    NetworkOptions.Query query = options.query();
    return new TapQuery(
        service,
        query.adql().orElseThrow(() -> NetworkOptions.ADQL.missingFrom("tap:URL")),
        query.mode(),
        query.maxRows(),
        query.maxWait());
  }

  private Path whole(Download download, String location) {
    if (download.truncated()) {
      String fault =
          "The table from "
              + location
              + " is truncated: the service reached its row limit and left rows out.";
      if (options.query().overflow() == NetworkOptions.Overflow.FAIL) {
        throw new InputException(
            fault
                + " Raise maxrec=, try tapmode=async, or narrow the query; overflow=accept uses the"
                + " rows that came.");
      }
      progress.note("Warning: " + fault);
    }
    return download.file();
  }
}
