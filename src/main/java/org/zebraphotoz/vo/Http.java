package org.zebraphotoz.vo;

import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Secrets;
import org.zebraphotoz.support.Text;

/**
 * Downloads to files, within limits. A failure that may pass (no connection, a stall, a cut-off
 * reply, a busy server) is retried and then thrown as IOException; a refusal is an InputException.
 * Interrupting the thread cancels a download.
 */
public final class Http {
  private static final long POLL_MILLIS = 50;
  private static final long FIRST_PAUSE_MILLIS = 250;
  private static final long LONGEST_PAUSE_MILLIS = 30_000;
  private static final Set<Integer> PASSING_STATUSES = Set.of(408, 429, 500, 502, 503, 504);

  private static final int MAX_REDIRECTS = 10;

  /**
   * One request.
   *
   * @param form the body of a POST; null for a GET
   * @param wantsAnswer false where it is enough that the server acts, and says where to look
   */
  private record Request(
      URI uri, Map<String, String> headers, @Nullable String form, boolean wantsAnswer) {}

  private final Logins logins;
  private final DownloadLimits limits;
  private final Proxies proxies;
  private final Progress progress;
  private @Nullable HttpClient client;

  public Http(DownloadLimits limits, Proxies proxies, Logins logins, Progress progress) {
    this.logins = logins;
    this.limits = limits;
    this.proxies = proxies;
    this.progress = Secrets.hiding(progress);
  }

  /** A user's http or https URL, less any login, which is sent with later requests to its host. */
  public URI address(String url) {
    return logins.withoutLogin(Urls.web(url));
  }

  /** Copies the table at an http, https or file URL that another program gave. */
  public void copy(String url, Path target) {
    try {
      if (Urls.isFile(url)) {
        Path file = Urls.file(url);
        if (!Files.isRegularFile(file)) {
          throw new InputException(url + " is not a file.");
        }
        requireSize(url, Files.size(file));
        Files.copy(file, target, StandardCopyOption.REPLACE_EXISTING);
        XmlAnswer.of(target, url);
      } else {
        get(address(url), Map.of(), target);
      }
    } catch (IOException e) {
      throw new InputException("Cannot read " + url + ": " + e.getMessage() + ".", e);
    }
  }

  Reply get(URI uri, Map<String, String> headers, Path target) throws IOException {
    return send(new Request(uri, headers, null, true), target);
  }

  Reply post(URI uri, Map<String, String> form, Path target) throws IOException {
    return send(new Request(uri, Map.of(), Urls.form(form), true), target);
  }

  /** Posts a form, and does not fetch the page that the server then points to. */
  void command(URI uri, Map<String, String> form, Path target) throws IOException {
    send(new Request(uri, Map.of(), Urls.form(form), false), target);
  }

  /** For tidying up: one brief, silent attempt. */
  Http once() {
    Http brief =
        new Http(
            new DownloadLimits(Duration.ofSeconds(3), 0, limits.maxBytes()),
            proxies,
            logins,
            Progress.SILENT);
    brief.client = client;
    return brief;
  }

  static void pause(long millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      throw cancelled();
    }
  }

  private static CancellationException cancelled() {
    Thread.currentThread().interrupt();
    return new CancellationException("Cancelled");
  }

  /** How long a Retry-After header asks us to wait: it gives seconds or a date (RFC 9110). */
  static Optional<Duration> retryAfter(String header, Instant now) {
    if (header.matches("\\d{1,9}")) {
      return Optional.of(Duration.ofSeconds(Long.parseLong(header)));
    }
    try {
      Instant then = ZonedDateTime.parse(header, DateTimeFormatter.RFC_1123_DATE_TIME).toInstant();
      return Optional.of(then.isAfter(now) ? Duration.between(now, then) : Duration.ZERO);
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }

  private HttpRequest build(Request request) {
    URI uri = logins.withoutLogin(request.uri());
    HttpRequest.Builder built = HttpRequest.newBuilder(uri).header("User-Agent", "zebra-photoz");
    request.headers().forEach(built::header);
    logins.authorization(uri).ifPresent(value -> built.header("Authorization", value));
    if (request.form() != null) {
      built
          .header("Content-Type", "application/x-www-form-urlencoded; charset=UTF-8")
          .POST(HttpRequest.BodyPublishers.ofString(request.form()));
    }
    return built.build();
  }

  /** The JDK's own redirects turn a moved POST into a GET, and know nothing of our logins. */
  private HttpResponse<Path> follow(Request first, Path target) throws IOException {
    Request request = first;
    for (int redirects = 0; ; redirects++) {
      HttpResponse<Path> response = transfer(build(request), target);
      Optional<Request> next = redirected(request, response);
      if (next.isEmpty() || redirects == MAX_REDIRECTS) {
        return response;
      }
      request = next.get();
    }
  }

  private static Optional<Request> redirected(Request request, HttpResponse<Path> response) {
    int status = response.statusCode();
    String location = response.headers().firstValue("Location").orElse("");
    if (!Set.of(301, 302, 303, 307, 308).contains(status)
        || location.matches("(?is)|(?!https?:)[a-z][a-z0-9+.-]*:.*")) {
      return Optional.empty();
    }
    URI to = Urls.link(response.uri(), location);
    // Status 302 serves both for "see the result there" and for "this endpoint is now there".
    boolean moved =
        status == 302
            ? Urls.lastSegment(to).equals(Urls.lastSegment(request.uri()))
                && Objects.equals(to.getRawQuery(), request.uri().getRawQuery())
            : status != 303;
    if ((Urls.isEncrypted(request.uri()) && !Urls.isEncrypted(to))
        || (!moved && !request.wantsAnswer())) {
      return Optional.empty();
    }
    return Optional.of(
        new Request(to, request.headers(), moved ? request.form() : null, request.wantsAnswer()));
  }

  private Reply send(Request request, Path target) throws IOException {
    for (int attempt = 0; ; attempt++) {
      long pauseMillis = FIRST_PAUSE_MILLIS << (2 * attempt);
      try {
        HttpResponse<Path> response = follow(request, target);
        pauseMillis =
            retryAfter(response.headers().firstValue("Retry-After").orElse(""), Instant.now())
                .map(Duration::toMillis)
                .orElse(pauseMillis);
        return judge(request, response);
      } catch (IOException e) {
        if (attempt >= limits.retries()) {
          throw e;
        }
        progress.note(request.uri() + ": " + e.getMessage() + "; trying again.");
        pause(Math.min(pauseMillis, LONGEST_PAUSE_MILLIS));
      }
    }
  }

  private Reply judge(Request request, HttpResponse<Path> response) throws IOException {
    URI asked = request.uri();
    int status = response.statusCode();
    if (!request.wantsAnswer() && (status / 100 == 2 || status == 302 || status == 303)) {
      return new Reply(status, response.uri(), response.headers(), XmlAnswer.SILENT);
    }
    if (status == 200 || status == 203 || status == 201 || status == 204 || status == 304) {
      XmlAnswer xml = XmlAnswer.of(response.body(), asked.toString());
      if (xml.is("html")) {
        throw new IOException("the server sent a web page in place of data");
      }
      return new Reply(status, response.uri(), response.headers(), xml);
    }
    Optional<String> reported = reportedError(response.body());
    String text = plainText(response);
    String answer = "the server answered with HTTP status " + status + text;
    // Query services give status 500 for a mistake in the query, and then explain it.
    if (PASSING_STATUSES.contains(status)
        && (status != 500 || (reported.isEmpty() && text.isEmpty()))) {
      throw new IOException(answer);
    }
    if (reported.isPresent()) {
      throw new InputException(asked + " reports an error: " + reported.get());
    }
    String advice =
        switch (status) {
          case 401, 403 -> logins.advice(response.uri());
          case 500 -> "Check the query, or try later.";
          case 407 -> "The proxy wants a password, which zebra cannot give.";
          default ->
              response
                  .headers()
                  .firstValue("Location")
                  .map(link -> "It points to " + XmlAnswer.excerpt(link) + ".")
                  .orElse("Check the address.");
        };
    throw new InputException(asked + ": " + answer + ". " + advice);
  }

  private static Optional<String> reportedError(Path body) {
    try {
      XmlAnswer xml = XmlAnswer.of(body, "The server's message");
      return xml.error().or(xml::errorSummary);
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private static String plainText(HttpResponse<Path> response) throws IOException {
    if (!response.headers().firstValue("Content-Type").orElse("").startsWith("text/plain")) {
      return "";
    }
    String text = XmlAnswer.excerpt(response.body());
    return text.isEmpty() ? "" : " (" + text + ")";
  }

  /** Watches the file grow, as the client has no time-out or size limit for a body. */
  private HttpResponse<Path> transfer(HttpRequest request, Path target) throws IOException {
    Progress.checkCancelled();
    Files.deleteIfExists(target);
    Files.createFile(target);
    AtomicLong promised = new AtomicLong(-1);
    CompletableFuture<HttpResponse<Path>> pending =
        client()
            .sendAsync(
                request,
                head -> {
                  promised.set(head.headers().firstValueAsLong("Content-Length").orElse(-1));
                  return HttpResponse.BodySubscribers.ofFile(target, StandardOpenOption.WRITE);
                });
    try {
      long received = 0;
      long lastHeard = System.nanoTime();
      while (true) {
        try {
          HttpResponse<Path> response = pending.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
          requireSize(request.uri().toString(), Files.size(target));
          return response;
        } catch (TimeoutException stillRunning) {
          long size = Files.size(target);
          requireSize(request.uri().toString(), Math.max(size, promised.get()));
          if (size > received) {
            received = size;
            lastHeard = System.nanoTime();
            progress.advance("Downloading", received, promised.get());
          } else if (System.nanoTime() - lastHeard > limits.silence().toNanos()) {
            throw new HttpTimeoutException(
                "the server sent nothing for "
                    + Text.number(limits.silence().toMillis() / 1e3)
                    + " s (see timeout=)");
          }
        }
      }
    } catch (InterruptedException e) {
      throw cancelled();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof InputException refusal) {
        throw refusal;
      }
      throw new IOException(
          e.getCause() instanceof ConnectException
              ? "no connection could be made"
              : "the transfer broke off (" + XmlAnswer.excerpt(String.valueOf(e.getCause())) + ")",
          e);
    } finally {
      pending.cancel(true);
    }
  }

  private void requireSize(String source, long bytes) {
    if (bytes > limits.maxBytes()) {
      throw new InputException(
          Text.format(
              "%s is larger than %s MB. Raise maxdownload= if that is expected.",
              source, Text.number(limits.maxBytes() / 1e6)));
    }
  }

  /** Made on first use: it takes a few tenths of a second, which a run from the cache is spared. */
  private synchronized HttpClient client() {
    if (client == null) {
      client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).proxy(proxies).build();
    }
    return client;
  }
}
