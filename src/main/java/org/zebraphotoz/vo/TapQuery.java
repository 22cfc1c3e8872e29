package org.zebraphotoz.vo;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;

/**
 * An ADQL query to a Table Access Protocol service. The query is sent as written.
 *
 * @param maxRows the row limit to ask for, in place of the service's default
 * @param maxWait how long an asynchronous job may take
 */
public record TapQuery(
    URI service, String adql, Mode mode, Optional<Integer> maxRows, Duration maxWait) {
  private static final long FIRST_POLL_MILLIS = 50;
  private static final long LONGEST_POLL_MILLIS = 5000;
  private static final int STARTS_WHILE_HELD = 3;
  private static final Set<String> FAILED_PHASES = Set.of("ERROR", "ABORTED", "ARCHIVED");

  /** Whether the answer comes in the same request, or from a job that the service queues. */
  public enum Mode {
    SYNC,
    ASYNC
  }

  /** The result as a VOTable. */
  public Download fetch(Downloads downloads) {
    Map<String, String> form =
        new HashMap<>(Map.of("REQUEST", "doQuery", "LANG", "ADQL", "QUERY", adql));
    maxRows.ifPresent(rows -> form.put("MAXREC", rows.toString()));
    URI base = URI.create(service.toString().replaceFirst("/a?sync/?$", ""));
    URI endpoint = Urls.child(base, mode == Mode.SYNC ? "sync" : "async");
    Cache.Entry entry =
        downloads.answer(
            endpoint + " " + Urls.form(form),
            source(),
            "query.vot",
            part -> {
              Reply reply = downloads.http().post(endpoint, form, part).requireNoError(source());
              if (mode == Mode.ASYNC) {
                reply = runJob(reply, downloads, part).requireNoError(source());
              }
              // Only a VOTable can say that it is incomplete.
              if (!reply.xml().is("VOTABLE")) {
                throw new InputException(
                    source()
                        + " did not answer with a VOTable. Check that it is the base URL of a TAP"
                        + " service.");
              }
              return reply;
            });
    return new Download(entry.file(), entry.truncated());
  }

  private String source() {
    return "tap:" + service;
  }

  private Reply runJob(Reply created, Downloads downloads, Path part) throws IOException {
    if (!created.xml().is("job")) {
      throw new InputException(
          source()
              + " did not create a job. Check that it is the base URL of a TAP service, or try"
              + " tapmode=sync.");
    }
    Http http = downloads.http();
    URI job =
        created.header("Location").isEmpty()
            ? created.uri()
            : Urls.link(created.uri(), created.header("Location"));
    try {
      if (created.xml().phase().equals("PENDING")) {
        start(job, http, part);
      }
      downloads.progress().note("Waiting for the TAP job " + job + ".");
      String link = awaitCompletion(job, http, part).resultLink();
      return result(job, link, http, part);
    } finally {
      delete(job, downloads);
    }
  }

  private static void start(URI job, Http http, Path part) throws IOException {
    http.command(Urls.child(job, "phase"), Map.of("PHASE", "RUN"), part);
  }

  /** The result by the job's link, or else from where TAP says that it is. */
  private static Reply result(URI job, String link, Http http, Path part) throws IOException {
    URI standard = Urls.child(job, "results/result");
    if (link.isEmpty() || link.equals(standard.toString())) {
      return http.get(standard, Map.of(), part);
    }
    try {
      return http.get(Urls.link(job, link), Map.of(), part);
    } catch (IOException | InputException linkFailure) {
      try {
        return http.get(standard, Map.of(), part);
      } catch (IOException | InputException e) {
        linkFailure.addSuppressed(e);
        throw linkFailure;
      }
    }
  }

  /** The job's summary of its failure, and the details that its error resource adds. */
  private static String reason(URI job, XmlAnswer state, Http http, Path part) {
    String summary = state.errorSummary().or(state::error).orElse("");
    String details;
    try {
      XmlAnswer xml = http.once().get(Urls.child(job, "error"), Map.of(), part).xml();
      details = xml.is("") ? XmlAnswer.excerpt(part) : xml.error().or(xml::errorSummary).orElse("");
    } catch (IOException | InputException e) {
      details = "";
    }
    String reason = details.contains(summary) ? details : (summary + " " + details).strip();
    return reason.isEmpty() ? "no reason given" : reason;
  }

  private XmlAnswer awaitCompletion(URI job, Http http, Path part) throws IOException {
    int timesHeld = 0;
    long start = System.nanoTime();
    for (long pause = FIRST_POLL_MILLIS; ; pause = Math.min(2 * pause, LONGEST_POLL_MILLIS)) {
      XmlAnswer state = http.get(job, Map.of(), part).xml();
      if (state.phase().equals("COMPLETED")) {
        return state;
      }
      if (state.phase().isEmpty() || FAILED_PHASES.contains(state.phase())) {
        throw new InputException(
            Text.format(
                "The job at %s ended in the phase %s: %s",
                source(),
                state.phase().isEmpty() ? "UNKNOWN" : state.phase(),
                reason(job, state, http, part)));
      }
      // A held job never starts by itself.
      if (state.phase().equals("HELD")) {
        if (++timesHeld > STARTS_WHILE_HELD) {
          throw new InputException(
              "The job at "
                  + source()
                  + " is HELD: the service will not run it now. Check your quota there, or try"
                  + " later.");
        }
        start(job, http, part);
      }
      if (System.nanoTime() - start > maxWait.toNanos()) {
        throw new InputException(
            Text.format(
                "The job at %s was still %s after %s s. Raise maxwait=, or ask for less.",
                source(), state.phase(), Text.number(maxWait.toMillis() / 1e3)));
      }
      Http.pause(pause);
    }
  }

  /** Deleting a job also stops it, so this is done after a cancellation too. */
  private static void delete(URI job, Downloads downloads) {
    boolean cancelled = Thread.interrupted();
    Path part = downloads.cache().newPart();
    try {
      downloads.http().once().command(job, Map.of("ACTION", "DELETE"), part);
    } catch (IOException | InputException e) {
      downloads
          .progress()
          .note("The service did not confirm that the job " + job + " is deleted; it will expire.");
    } finally {
      downloads.cache().discard(part);
      if (cancelled) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
