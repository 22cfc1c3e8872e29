package org.zebraphotoz.gui;

import java.util.ArrayList;
import java.util.List;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.task.samp.FitResult;
import org.zebraphotoz.task.samp.GalaxyTables;
import org.zebraphotoz.task.samp.SampListener;
import org.zebraphotoz.task.samp.SampServer;
import org.zebraphotoz.vo.samp.Delivery;
import org.zebraphotoz.vo.samp.Peer;
import uk.ac.starlink.table.StarTable;

/** Sends the window's tables to other programs, and says how that went. Every method waits. */
final class Sender {
  private final SampServer server;
  private final SampListener listener;

  Sender(SampServer server, SampListener listener) {
    this.server = server;
    this.listener = listener;
  }

  /**
   * Sends a result to the viewers that lack it, and says whether any has it now.
   *
   * @param row the galaxy that those who have it highlight
   */
  boolean send(FitResult result, long row) {
    List<Peer> viewers = viewers();
    List<Peer> lacking = new ArrayList<>();
    for (Peer viewer : viewers) {
      if (server.isHeldBy(viewer, result, row)) {
        listener.note(viewer.name() + " has " + result.label() + " already.");
      } else {
        lacking.add(viewer);
      }
    }
    boolean loaded = !lacking.isEmpty() && announce(result.label(), server.send(result, lacking));
    return loaded || lacking.size() < viewers.size();
  }

  /** As {@link #send}, for the program that the result's table came from. */
  boolean sendBack(FitResult result) {
    return announce(result.label(), server.sendBack(result));
  }

  void sendGalaxy(View.Portrait portrait) {
    // Aladin has nothing to draw of these.
    List<Peer> peers = viewers().stream().filter(peer -> !peer.isCalled("aladin")).toList();
    for (StarTable table :
        GalaxyTables.of(portrait.detail().orElseThrow(), portrait.fit(), portrait.galaxy().row())
            .values()) {
      announce(table.getName(), server.send(table, peers));
    }
  }

  void sendSubset(FitResult result, long[] rows) {
    if (rows.length == 0) {
      throw new InputException("No row is selected. Select some in the list, with Shift or Ctrl.");
    }
    viewers();
    server.select(result, rows);
    listener.note("Sent a subset of " + Text.count(rows.length, "row") + ".");
  }

  /** Fails if there is none. */
  private List<Peer> viewers() {
    List<Peer> viewers = server.viewers();
    if (viewers.isEmpty()) {
      throw new InputException(
          "No program at the SAMP hub takes tables. Start TOPCAT or Aladin, and send again.");
    }
    return viewers;
  }

  private boolean announce(String label, Delivery delivery) {
    boolean loaded = !delivery.loadedBy().isEmpty();
    listener.note(
        loaded
            ? "Sent " + label + " to " + String.join(" and ", delivery.loadedBy()) + "."
            : "No program has loaded " + label + ".");
    if (!delivery.failures().isEmpty()) {
      listener.failed(label + ": " + String.join("; ", delivery.failures()) + ".");
    }
    return loaded;
  }
}
