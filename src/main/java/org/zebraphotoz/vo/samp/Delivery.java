package org.zebraphotoz.vo.samp;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.astrogrid.samp.Response;

/**
 * What came of sending a VOTable.
 *
 * @param loadedBy the names of the clients that have it
 * @param failures a phrase for each client that has not
 */
public record Delivery(List<String> loadedBy, List<String> failures) {
  public static final String MTYPE = "table.load.votable";

  private static final long POLL_MILLIS = 20;
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final Duration PATIENCE_ONCE_LOADED = Duration.ofSeconds(10);
  private static final Duration PATIENCE_WITH_ALADIN = Duration.ofSeconds(3);

  /** The clients that would show a table. Another zebra would try to fit it. */
  public static List<Peer> viewers(SampClient client) {
    return client.subscribers(MTYPE).stream()
        .filter(peer -> !peer.isCalled(SampClient.NAME))
        .toList();
  }

  /** Sends a table and waits until each client has loaded it, has refused it, or stays silent. */
  public static Delivery send(
      SampClient client, Publication table, String tableId, String name, List<Peer> peers) {
    table.touch();
    Map<Peer, CompletableFuture<Response>> pending = new LinkedHashMap<>();
    Set<Peer> loaded = new HashSet<>();
    List<String> failures = new ArrayList<>();
    try {
      peers.forEach(
          peer ->
              pending.put(
                  peer,
                  client.call(
                      peer, MTYPE, Map.of("url", table.url(), "table-id", tableId, "name", name))));
      while (!pending.isEmpty()) {
        Thread.sleep(POLL_MILLIS);
        for (Peer peer : List.copyOf(pending.keySet())) {
          Response reply = Objects.requireNonNull(pending.get(peer)).getNow(null);
          if (reply != null && Response.ERROR_STATUS.equals(reply.getStatus())) {
            failures.add(
                peer.name()
                    + " did not load it ("
                    + (reply.getErrInfo() == null
                        ? "no reason given"
                        : reply.getErrInfo().getErrortxt())
                    + ")");
          } else if (reply != null || loadedInSilence(peer, table)) {
            loaded.add(peer);
          } else if (table.isIdleFor(loaded.isEmpty() ? PATIENCE : PATIENCE_ONCE_LOADED)) {
            failures.add(peer.name() + " did not answer");
          } else {
            continue;
          }
          Objects.requireNonNull(pending.remove(peer)).cancel(false);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      pending.forEach(
          (peer, reply) -> {
            reply.cancel(false);
            failures.add("the transfer to " + peer.name() + " was cancelled");
          });
    }
    return new Delivery(peers.stream().filter(loaded::contains).map(Peer::name).toList(), failures);
  }

  /** Whether a call succeeds. A client that was killed stays on the hub's list, and is silent. */
  public static boolean isAnswered(
      SampClient client, Peer peer, String mtype, Map<String, ?> parameters) {
    Response reply =
        client
            .call(peer, mtype, parameters)
            .completeOnTimeout(null, PATIENCE_ONCE_LOADED.toSeconds(), TimeUnit.SECONDS)
            .join();
    return reply != null && reply.isOK();
  }

  /** Aladin often loads a table and never says so. */
  private static boolean loadedInSilence(Peer peer, Publication table) {
    return peer.isCalled("aladin")
        && table.wasReadToTheEnd()
        && table.isIdleFor(PATIENCE_WITH_ALADIN);
  }
}
