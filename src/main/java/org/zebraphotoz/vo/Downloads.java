package org.zebraphotoz.vo;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;

/** Decides between the network and the cache. One instance serves one run. */
public final class Downloads {
  private static final Pattern SCRIPT = Pattern.compile("(?i)(\\.(php|cgi|jsp|aspx?|pl|py))?");

  /** One way of getting an answer into a file. It throws rather than return a bad one. */
  @FunctionalInterface
  interface Request {
    Reply into(Path file) throws IOException;
  }

  private final Http http;
  private final Cache cache;
  private final Fetch fetch;
  private final Progress progress;
  private boolean toldOfReuse;

  public Downloads(Http http, Cache cache, Fetch fetch, Progress progress) {
    this.http = http;
    this.cache = cache;
    this.fetch = fetch;
    this.progress = progress;
  }

  /** The file at a URL. A name ending in .list brings the files that it lists along. */
  public Download url(URI uri) {
    Cache.Entry entry = file(uri, true);
    return new Download(
        Urls.lastSegment(uri).endsWith(".list") ? FileSet.listedIn(entry, this) : entry.file(),
        entry.truncated());
  }

  /**
   * The file at a URL.
   *
   * @param mayChange whether a kept copy is checked against the server before use
   */
  Cache.Entry file(URI uri, boolean mayChange) {
    String source = uri.toString();
    Map<String, String> conditions = new HashMap<>();
    cache
        .find(source)
        .filter(kept -> fetch == Fetch.AUTO)
        .ifPresent(
            kept -> {
              if (!kept.etag().isEmpty()) {
                conditions.put("If-None-Match", kept.etag());
              } else if (!kept.modified().isEmpty()) {
                conditions.put("If-Modified-Since", kept.modified());
              }
            });
    return obtain(
        source,
        source,
        Urls.lastSegment(uri),
        mayChange,
        part -> http.get(uri, conditions, part).requireNoError(source));
  }

  /**
   * A service's answer, which is asked for once and then reused.
   *
   * @param key everything that decides the answer
   * @param source how messages name it
   */
  Cache.Entry answer(String key, String source, String name, Request request) {
    return obtain(key, source, name, false, request);
  }

  Http http() {
    return http;
  }

  Cache cache() {
    return cache;
  }

  Progress progress() {
    return progress;
  }

  private Cache.Entry obtain(
      String key, String source, String name, boolean mayChange, Request request) {
    Optional<Cache.Entry> kept = cache.find(key);
    if (kept.isPresent() && (fetch == Fetch.NEVER || (fetch == Fetch.AUTO && !mayChange))) {
      if (!toldOfReuse) {
        progress.note(
            Text.format(
                "Using cached answers, such as that of %s for %s. Give fetch=always to ask again.",
                kept.get().date(), source));
        toldOfReuse = true;
      }
      return kept.get();
    }
    if (fetch == Fetch.NEVER) {
      throw new InputException(
          Text.format(
              "%s is not in the cache %s. Run once without fetch=never.", source, cache.root()));
    }
    Path part = cache.newPart();
    try {
      Reply reply = request.into(part);
      if (reply.isUnchanged() && kept.isPresent()) {
        return kept.get();
      }
      if (Files.size(part) == 0) {
        throw new IOException("the answer is empty");
      }
      return cache.store(key, part, fileName(name, reply), reply);
    } catch (IOException e) {
      String failure = "Cannot fetch " + source + ": " + e.getMessage() + ".";
      if (kept.isEmpty() || fetch == Fetch.ALWAYS) {
        throw new InputException(failure + " Check the address, the network and proxy=.", e);
      }
      progress.note(failure + " Using the copy of " + kept.get().date() + " in the cache.");
      return kept.get();
    } finally {
      cache.discard(part);
    }
  }

  /** Readers go by the extension, which the address of a script does not give. */
  private static String fileName(String name, Reply reply) {
    String safe = FileNames.safe(name, "download");
    if (!SCRIPT.matcher(FileNames.extension(safe)).matches()) {
      return safe;
    }
    String type = reply.header("Content-Type").toLowerCase(Locale.ROOT);
    String extension =
        reply.xml().is("VOTABLE")
            ? ".vot"
            : type.contains("fits") ? ".fits" : type.contains("csv") ? ".csv" : ".txt";
    return FileNames.safe(FileNames.stem(safe) + extension, "download");
  }
}
