package org.zebraphotoz.task.output;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.output.RowSink;
import org.zebraphotoz.io.output.TableFiles;
import org.zebraphotoz.io.output.TableLayout;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.vo.samp.Delivery;
import org.zebraphotoz.vo.samp.HubAddress;
import org.zebraphotoz.vo.samp.Peer;
import org.zebraphotoz.vo.samp.SampClient;
import org.zebraphotoz.vo.samp.Scratch;

/**
 * Sends a task's table to programs at the SAMP hub. A table that none of them takes is saved in the
 * working folder, and the run goes on, so that its other outputs are kept too.
 */
final class SampOutput implements RowSink {
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT);

  private final String task;
  private final Progress progress;
  private final Optional<String> clientName;
  private final HubAddress hub;
  private final Path rescueFolder;
  private final String label;
  private final Scratch scratch = new Scratch();
  private final Path file;
  private final RowSink sink;
  private boolean committed;

  SampOutput(
      String task,
      Progress progress,
      TableLayout layout,
      Optional<String> clientName,
      HubAddress hub,
      Path rescueFolder) {
    this.task = task;
    this.progress = progress;
    this.clientName = clientName;
    this.hub = hub;
    this.rescueFolder = rescueFolder;
    label = layout.name().isBlank() ? "zebra " + task : layout.name();
    file = scratch.newPath("zebra-" + task + ".vot");
    sink = TableFiles.open(file, layout);
  }

  /**
   * The table is sent when the sink is committed, so the hub may start during the run.
   *
   * @param clientName such as "topcat" or "aladin"; empty for every program that takes tables
   */
  static RowSink open(
      String task, Progress progress, TableLayout layout, Optional<String> clientName) {
    return new SampOutput(task, progress, layout, clientName, HubAddress.current(), Path.of(""));
  }

  @Override
  public void accept(@Nullable Object[] row) {
    sink.accept(row);
  }

  @Override
  public void finish() {
    sink.finish();
  }

  @Override
  public void commit() {
    if (committed) {
      return;
    }
    committed = true;
    sink.commit();
    Optional<String> failure;
    try {
      failure = deliver();
    } catch (RuntimeException e) {
      failure = Optional.of("The table could not be sent: " + e.getMessage());
    }
    failure.ifPresent(reason -> progress.note(reason + " The table is saved as " + rescue() + "."));
  }

  @Override
  public void close() {
    try (scratch) {
      sink.close();
    }
  }

  /** Why nobody has the table, if so. */
  private Optional<String> deliver() {
    String wanted =
        clientName
            .map(
                name ->
                    name.equalsIgnoreCase("topcat")
                        ? "TOPCAT"
                        : name.equalsIgnoreCase("aladin") ? "Aladin" : name)
            .orElse("TOPCAT or Aladin");
    try (SampClient client = new SampClient(hub, Map.of(), connected -> {})) {
      if (!client.connect()) {
        return Optional.of("No SAMP hub is running: start " + wanted + " first.");
      }
      client.stayConnected();
      List<Peer> peers =
          Delivery.viewers(client).stream()
              .filter(peer -> clientName.map(peer::isCalled).orElse(true))
              .toList();
      if (peers.isEmpty()) {
        return Optional.of("A SAMP hub is running, but " + wanted + " has not joined it.");
      }
      Delivery delivery =
          Delivery.send(client, client.publish(file), "zebra-" + UUID.randomUUID(), label, peers);
      String failures = String.join("; ", delivery.failures()) + ".";
      if (delivery.loadedBy().isEmpty()) {
        return Optional.of("The table was sent, but " + failures);
      }
      progress.note(
          "Sent the table to "
              + String.join(" and ", delivery.loadedBy())
              + (delivery.failures().isEmpty() ? "." : "; " + failures));
      return Optional.empty();
    }
  }

  /** Never replaces a file. A cancellation must not stop it. */
  private Path rescue() {
    boolean cancelled = Thread.interrupted();
    String stem = "zebra-" + task + "-" + STAMP.format(LocalDateTime.now(ZoneId.systemDefault()));
    try {
      return moveInto(rescueFolder, stem);
    } catch (IOException unwritable) {
      try {
        return moveInto(Path.of(System.getProperty("java.io.tmpdir")), stem);
      } catch (IOException e) {
        throw new InputException(
            "The table could be neither sent nor saved (" + e + "). Give out=FILE.", e);
      }
    } finally {
      if (cancelled) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private Path moveInto(Path folder, String stem) throws IOException {
    for (int copy = 1; ; copy++) {
      try {
        return Files.move(file, folder.resolve(stem + (copy == 1 ? "" : "-" + copy) + ".vot"))
            .toAbsolutePath();
      } catch (FileAlreadyExistsException taken) {
        // The next number is tried.
      }
    }
  }
}
