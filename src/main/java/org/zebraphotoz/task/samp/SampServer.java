package org.zebraphotoz.task.samp;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.GalaxyDetail;
import org.zebraphotoz.task.output.Outputs;
import org.zebraphotoz.task.param.Command;
import org.zebraphotoz.task.param.Job;
import org.zebraphotoz.vo.Cache;
import org.zebraphotoz.vo.samp.Delivery;
import org.zebraphotoz.vo.samp.HubAddress;
import org.zebraphotoz.vo.samp.Peer;
import org.zebraphotoz.vo.samp.Publication;
import org.zebraphotoz.vo.samp.SampClient;
import org.zebraphotoz.vo.samp.Scratch;
import uk.ac.starlink.table.StarTable;

/**
 * Serves other programs at the SAMP hub until it is closed. Any thread may call it, but Swing's
 * should not: methods read files and wait for other programs.
 *
 * <pre>{@code
 * try (SampServer server = new SampServer(command, jobs, HubAddress.current())) {
 *   server.addListener(System.err::println);
 *   server.start();
 *   window.show(server);
 * }
 * }</pre>
 */
public final class SampServer implements AutoCloseable {
  private static final String SETTINGS_KEY = "zebra.settings.digest";
  private static final Comparator<String> BY_AGE =
      Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());

  private record Receipt(FitResult result, Peer peer) {}

  private final Command command;
  private final SampOptions options;
  private final Listeners listeners = new Listeners();
  private final RowLinks links = new RowLinks();
  private final Scratch scratch = new Scratch();
  private final Explainer explainer = new Explainer();
  private final Set<Receipt> receipts = ConcurrentHashMap.newKeySet();
  private final String settingsDigest;
  private final SampClient client;
  private final RowRelay relay;
  private final Messages messages;

  /**
   * @param command of the samp task
   * @param jobs those that other programs may run, each under its own MType; fit must be one
   */
  public SampServer(Command command, List<Job> jobs, HubAddress hub) {
    this.command = command;
    this.options = SampOptions.of(command.settings());
    settingsDigest = Cache.digest(Path.of("").toAbsolutePath() + " " + command.commandLine());
    client =
        new SampClient(
            hub,
            Map.of(SETTINGS_KEY, settingsDigest),
            connected -> listeners.tell(listener -> listener.hubChanged(connected)));
    relay = new RowRelay(client, links);
    messages = new Messages(this, jobs, client, links, relay, scratch, listeners);
  }

  public void addListener(SampListener listener) {
    listeners.add(listener);
  }

  /** The parameters given at start. */
  public Command command() {
    return command;
  }

  SampOptions options() {
    return options;
  }

  /**
   * Joins the hub, or starts one, or waits in the background for one; and rejoins after a loss.
   *
   * @return false if an older zebra with the same parameters is serving, and was asked to show
   *     itself
   */
  public boolean start() {
    messages.subscribe();
    if (!client.connect()) {
      if (!options.startHub()) {
        listeners.note("No SAMP hub is running; waiting for one.");
      } else if (client.startHub()) {
        listeners.note("No SAMP hub was running, so zebra runs one until it ends.");
        client.connect();
      }
    }
    Optional<Peer> older =
        client.subscribers(Messages.SHOW).stream()
            .filter(peer -> BY_AGE.compare(peer.id(), client.id()) < 0)
            .filter(
                peer ->
                    client.metadataOf(peer.id(), SETTINGS_KEY).equals(Optional.of(settingsDigest)))
            .filter(peer -> Delivery.isAnswered(client, peer, Messages.SHOW, Map.of()))
            .findFirst();
    client.stayConnected();
    return older.isEmpty();
  }

  public boolean isConnected() {
    return client.isConnected();
  }

  /** The programs that would show a table. */
  public List<Peer> viewers() {
    return Delivery.viewers(client);
  }

  /** A place for a file, such as a result, that lasts as long as the server. */
  public Path newPath(String name) {
    return scratch.newPath(name);
  }

  /**
   * Offers a result at a URL and links its rows to those of its source. Nothing is sent yet.
   *
   * @param fit the command that wrote the file
   */
  public FitResult publish(SourceTable source, Path votable, Command fit, RunRecord run) {
    return publish(source, votable, labelFor(source), fit, run);
  }

  FitResult publish(SourceTable source, Path votable, String label, Command fit, RunRecord run) {
    FitResult result =
        new FitResult(
            source,
            votable,
            label,
            new TableName(newTableId(), client.publish(votable).url()),
            fit,
            run);
    links.add(result);
    listeners.tell(listener -> listener.resultReady(result));
    return result;
  }

  /** Sends a result to the program that its source came from, or failing that to every viewer. */
  public Delivery sendBack(FitResult result) {
    return send(result, viewersFor(result.source().senderId()));
  }

  /** TOPCAT refuses an id that it has seen, so a result that goes out again gets a further one. */
  public Delivery send(FitResult result, List<Peer> peers) {
    TableName name = result.name();
    boolean again = peers.stream().anyMatch(peer -> receipts.contains(new Receipt(result, peer)));
    if (again) {
      name = new TableName(newTableId(), name.url());
      links.add(result, name);
    }
    peers.forEach(peer -> receipts.add(new Receipt(result, peer)));
    return Delivery.send(
        client, client.published(name.url()).orElseThrow(), name.id(), result.label(), peers);
  }

  /** Whether a program still has a result. The only way to ask is to have it highlight a row. */
  public boolean isHeldBy(Peer peer, FitResult result, long row) {
    return receipts.contains(new Receipt(result, peer))
        && links.names(result).stream()
            .anyMatch(
                name ->
                    Delivery.isAnswered(
                        client, peer, RowRelay.HIGHLIGHT, name.with("row", Long.toString(row))));
  }

  /** The results whose redshifts a table holds, as after a match. Its rows are linked to theirs. */
  public List<FitResult> resultsIn(SourceTable table) {
    return links.heldBy(table);
  }

  /** The row of a result that lies within an arcsecond of a position. */
  public OptionalLong rowAt(FitResult result, double raDegrees, double decDegrees) {
    return links.index(result).rowAt(raDegrees, decDegrees);
  }

  /** Sends any table under its own name. Its rows are linked to nothing. */
  public Delivery send(StarTable table, List<Peer> peers) {
    return send(publish(table), table.getName(), peers);
  }

  /** Highlights a galaxy in the other programs, and points Aladin at it. */
  public void highlight(FitResult result, long row) {
    relay.highlight(result.source(), row, TableName.NONE);
  }

  /** Makes a subset of these galaxies in the other programs. */
  public void select(FitResult result, long[] rows) {
    relay.select(result.source(), rows, TableName.NONE);
  }

  /** Why a galaxy got its redshift. {@link GalaxyTables} turns this into tables to send. */
  public GalaxyDetail explain(FitResult result, long row) {
    links.in(result, new RowLinks.Rows(result.source(), new long[] {row}));
    return explainer.explain(result, row);
  }

  /** Cancels the tasks that other programs asked for. */
  public void cancel() {
    messages.cancel();
  }

  @Override
  public void close() {
    try (scratch;
        explainer;
        client) {
      cancel();
    }
  }

  Publication publish(StarTable table) {
    Path file = scratch.newPath(Objects.toString(table.getName(), "table") + ".vot");
    Outputs.writeFile(file, table);
    return client.publish(file);
  }

  Delivery send(Publication table, @Nullable String label, List<Peer> peers) {
    return Delivery.send(client, table, newTableId(), Objects.toString(label, "zebra"), peers);
  }

  /** The sender alone if it takes tables, as TOPCAT does and STILTS does not; else every viewer. */
  List<Peer> viewersFor(String senderId) {
    List<Peer> all = viewers();
    List<Peer> sender = all.stream().filter(peer -> peer.id().equals(senderId)).toList();
    return sender.isEmpty() ? all : sender;
  }

  /** Later results of one table are numbered, so that TOPCAT's list tells them apart. */
  private String labelFor(SourceTable source) {
    long earlier =
        links.results().stream()
            .filter(result -> result.source().label().equals(source.label()))
            .count();
    return source.label() + (earlier == 0 ? " (zebra)" : " (zebra " + (earlier + 1) + ")");
  }

  private static String newTableId() {
    return "zebra-" + UUID.randomUUID();
  }
}
