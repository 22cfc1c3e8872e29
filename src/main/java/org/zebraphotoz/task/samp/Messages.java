package org.zebraphotoz.task.samp;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.task.option.FitOptions;
import org.zebraphotoz.task.option.NetworkOptions;
import org.zebraphotoz.task.param.Command;
import org.zebraphotoz.task.param.Job;
import org.zebraphotoz.vo.FileNames;
import org.zebraphotoz.vo.samp.Delivery;
import org.zebraphotoz.vo.samp.Peer;
import org.zebraphotoz.vo.samp.Publication;
import org.zebraphotoz.vo.samp.Received;
import org.zebraphotoz.vo.samp.SampClient;
import org.zebraphotoz.vo.samp.Scratch;

/** What each MType does. The manual's page on SAMP is their contract. */
final class Messages {
  static final String SHOW = "zebra.show";

  private final SampServer server;
  private final List<Job> jobs;
  private final SampClient client;
  private final RowLinks links;
  private final RowRelay relay;
  private final Scratch scratch;
  private final Listeners listeners;
  private final RemoteRuns runs;

  Messages(
      SampServer server,
      List<Job> jobs,
      SampClient client,
      RowLinks links,
      RowRelay relay,
      Scratch scratch,
      Listeners listeners) {
    this.server = server;
    this.jobs = jobs;
    this.client = client;
    this.links = links;
    this.relay = relay;
    this.scratch = scratch;
    this.listeners = listeners;
    runs =
        new RemoteRuns(
            server.command(),
            scratch,
            url -> client.published(url).map(Publication::file),
            listeners);
  }

  void subscribe() {
    on(Delivery.MTYPE, this::load);
    on("table.load.fits", this::load);
    on(RowRelay.HIGHLIGHT, this::highlight);
    on(RowRelay.SELECT, this::select);
    on(RowRelay.POINT, this::pointAt);
    on("zebra.explain", this::explain);
    on(
        SHOW,
        message -> {
          listeners.tell(SampListener::showRequested);
          return Map.of();
        });
    on(
        "zebra.stop",
        message -> {
          listeners.tell(SampListener::stopRequested);
          return Map.of();
        });
    for (Job job : jobs) {
      on("zebra." + job.name(), message -> runTask(job, message));
    }
  }

  void cancel() {
    runs.cancel();
  }

  /** Tells zebra's user of a failure too, as a notification has no reply to carry it. */
  private void on(String mtype, SampClient.Handler handler) {
    client.subscribe(
        mtype,
        message -> {
          try {
            return handler.handle(message);
          } catch (RuntimeException | VirtualMachineError e) {
            String reason =
                e instanceof InputException || e instanceof CancellationException
                    ? e.getMessage()
                    : e.toString();
            String sender =
                client.metadataOf(message.senderId(), "samp.name").orElse(message.senderId());
            listeners.tell(
                listener -> listener.failed(mtype + " from " + sender + " failed: " + reason));
            throw e;
          }
        });
  }

  private Map<String, ?> load(Received message) {
    // TOPCAT's Broadcast sends a result on to Aladin, and to zebra too.
    if (links.result(TableName.in(message)).isPresent()) {
      return Map.of();
    }
    SourceTable source = fetch(message);
    if (listeners.offer(source)) {
      return Map.of();
    }
    Job fit =
        jobs.stream().filter(job -> job.name().equals(FitOptions.TASK)).findFirst().orElseThrow();
    RemoteRuns.Outcome outcome =
        runs.run(WindowActions.withColumnsByDefault(runs.command(fit, Map.of())), source);
    FitResult result =
        server.publish(source, outcome.table().orElseThrow(), outcome.command(), outcome.run());
    report(server.sendBack(result), result.label(), result.name().url());
    return result.name().with("notes", outcome.notes());
  }

  private Map<String, ?> runTask(Job job, Received message) {
    Command command = runs.command(job, message.map("parameters"));
    SourceTable source = fetch(message);
    RemoteRuns.Outcome outcome = runs.run(command, source);
    Map<String, Object> reply = new HashMap<>(Map.of("notes", outcome.notes()));
    outcome.model().ifPresent(model -> reply.put("model-url", client.publish(model).url()));
    outcome
        .table()
        .ifPresent(
            table -> {
              if (job.name().equals(FitOptions.TASK)) {
                FitResult result = server.publish(source, table, outcome.command(), outcome.run());
                reply.putAll(result.name().with("name", result.label()));
                recipients(message)
                    .ifPresent(
                        peers -> reply.put("loaded-by", server.send(result, peers).loadedBy()));
              } else {
                Publication published = client.publish(table);
                reply.put("url", published.url());
                recipients(message)
                    .ifPresent(
                        peers ->
                            reply.put(
                                "loaded-by",
                                server
                                    .send(
                                        published,
                                        source.label() + " (zebra " + job.name() + ")",
                                        peers)
                                    .loadedBy()));
              }
            });
    return reply;
  }

  /** The sender's URL may end with the reply, so the table is copied first. */
  private SourceTable fetch(Received message) {
    String url = message.text("url");
    String fileName = FileNames.safe(url.replaceAll("[?#].*", "").replaceAll(".*/", ""), "table");
    Path copy = scratch.newPath(fileName);
    NetworkOptions network = server.options().network();
    network.newHttp(listeners).copy(url, copy);
    String label = message.find("name").orElse(fileName).replaceAll("\\p{Cc}", " ");
    SourceTable source = new SourceTable(copy, label, TableName.in(message), message.senderId());
    links.add(source);
    listeners.note("Received " + label + ".");
    return source;
  }

  /** Programs broadcast rows of tables that zebra never saw, which is no error. */
  private Map<String, ?> highlight(Received message) {
    TableName name = TableName.in(message);
    long row = message.row("row");
    links
        .source(name)
        .filter(source -> !relay.isEcho(name, row))
        .ifPresent(
            source -> {
              Map<FitResult, Long> found = relay.highlight(source, row, name);
              if (!found.isEmpty()) {
                listeners.tell(listener -> listener.rowHighlighted(meant(name, source, found)));
              }
              if (server.options().explain() && !found.isEmpty()) {
                sendExplanation(
                    name, source, row, Optional.of(server.viewersFor(message.senderId())));
              }
            });
    return Map.of();
  }

  private Map<String, ?> select(Received message) {
    TableName name = TableName.in(message);
    long[] rows = message.rows("row-list");
    links
        .source(name)
        .filter(source -> !relay.isEcho(name, rows))
        .ifPresent(
            source -> {
              Map<FitResult, long[]> found = relay.select(source, rows, name);
              if (!found.isEmpty()) {
                listeners.tell(listener -> listener.rowsSelected(meant(name, source, found)));
              }
            });
    return Map.of();
  }

  /** The result that a message names; else those of the table that it names; else all. */
  private <T> Map<FitResult, T> meant(TableName name, SourceTable source, Map<FitResult, T> found) {
    Optional<FitResult> named = links.result(name);
    Map<FitResult, T> own = new LinkedHashMap<>(found);
    own.keySet()
        .removeIf(result -> !named.map(result::equals).orElse(result.source().equals(source)));
    return own.isEmpty() ? found : own;
  }

  private Map<String, ?> pointAt(Received message) {
    double raDegrees = message.number("ra");
    double decDegrees = message.number("dec");
    if (!relay.hasJustHighlighted()) {
      listeners.tell(listener -> listener.pointedAt(raDegrees, decDegrees));
    }
    return Map.of();
  }

  private Map<String, ?> explain(Received message) {
    TableName name = TableName.in(message);
    SourceTable source =
        links
            .source(name)
            .orElseThrow(
                () -> new InputException("zebra knows no table with that table-id or url."));
    return sendExplanation(name, source, message.row("row"), recipients(message));
  }

  /** Explains the result that is named, or else the newest that holds the galaxy. */
  private Map<String, String> sendExplanation(
      TableName name, SourceTable source, long row, Optional<List<Peer>> peers) {
    RowLinks.Rows rows = new RowLinks.Rows(source, new long[] {row});
    FitResult result =
        links
            .result(name)
            .or(
                () ->
                    links.results().stream()
                        .filter(each -> links.in(each, rows).length > 0)
                        .reduce((older, newer) -> newer))
            .orElseThrow(() -> new InputException(source.label() + " has not been fitted."));
    long same = links.in(result, rows)[0];
    Map<String, String> urls = new HashMap<>();
    GalaxyTables.of(server.explain(result, same), result, same)
        .forEach(
            (kind, table) -> {
              Publication published = server.publish(table);
              urls.put(Text.word(kind) + "-url", published.url());
              // Aladin has nothing to draw of these.
              peers.ifPresent(
                  all ->
                      server.send(
                          published,
                          table.getName(),
                          all.stream().filter(peer -> !peer.isCalled("aladin")).toList()));
            });
    return urls;
  }

  /** The programs that a message's "send" names, if it has one. */
  private Optional<List<Peer>> recipients(Received message) {
    return message
        .find("send")
        .map(
            name ->
                server.viewers().stream()
                    .filter(peer -> name.equalsIgnoreCase("all") || peer.isCalled(name))
                    .toList());
  }

  private void report(Delivery delivery, String label, String url) {
    delivery
        .failures()
        .forEach(
            failure -> listeners.tell(listener -> listener.failed(label + ": " + failure + ".")));
    listeners.note(
        delivery.loadedBy().isEmpty()
            ? "No program has loaded " + label + ". While zebra runs, it is at " + url
            : "Sent " + label + " to " + String.join(" and ", delivery.loadedBy()) + ".");
  }
}
