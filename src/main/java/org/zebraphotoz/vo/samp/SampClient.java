package org.zebraphotoz.vo.samp;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.astrogrid.samp.ErrInfo;
import org.astrogrid.samp.Message;
import org.astrogrid.samp.Response;
import org.astrogrid.samp.client.CallableClient;
import org.astrogrid.samp.client.HubConnection;
import org.astrogrid.samp.client.SampException;
import org.astrogrid.samp.hub.Hub;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.vo.Definitions;

/**
 * Zebra's seat at a hub. Any thread may use it. JSAMP's HubConnector is not used, because it does
 * not notice a hub that crashed, and it tells any client the values of environment variables.
 *
 * <pre>{@code
 * try (SampClient client = new SampClient(HubAddress.current(), Map.of(), state -> {})) {
 *   if (client.connect()) {
 *     client.broadcast("coord.pointAt.sky", Map.of("ra", "150.1", "dec", "2.2"));
 *   }
 * }
 * }</pre>
 */
public final class SampClient implements AutoCloseable {
  /** The name under which other programs list zebra. */
  public static final String NAME = "zebra";

  private static final long WATCH_MILLIS = 500;
  private static final String SHUTDOWN = "samp.hub.event.shutdown";
  private static final String DISCONNECT = "samp.hub.disconnect";

  /** Held here because a logger that is collected forgets its level. */
  private static final Logger JSAMP_LOG = Logger.getLogger("org.astrogrid.samp");

  /** Acts on a message, on a thread of its own. What it throws goes to the sender as an error. */
  @FunctionalInterface
  public interface Handler {
    Map<String, ?> handle(Received message);
  }

  private final HubAddress address;
  private final Map<String, String> metadata = new LinkedHashMap<>();
  private final Map<String, Handler> handlers = new ConcurrentHashMap<>();
  private final Consumer<Boolean> onConnection;
  private final LoopbackServer server;
  private final Map<String, CompletableFuture<Response>> awaited = new ConcurrentHashMap<>();
  private final AtomicLong calls = new AtomicLong();
  private final ScheduledExecutorService watch =
      Executors.newSingleThreadScheduledExecutor(
          task -> {
            Thread thread = new Thread(task, "zebra-hub-watch");
            thread.setDaemon(true);
            return thread;
          });
  private volatile @Nullable HubConnection connection;
  private @Nullable Hub ownHub;
  private boolean closed;

  /**
   * @param onConnection told when the hub is joined (true) or lost (false)
   */
  public SampClient(
      HubAddress address, Map<String, String> moreMetadata, Consumer<Boolean> onConnection) {
    if (JSAMP_LOG.getLevel() == null) {
      JSAMP_LOG.setLevel(Level.OFF);
    }
    this.address = address;
    handlers.put("samp.app.ping", message -> Map.of());
    this.onConnection = onConnection;
    metadata.put("samp.name", NAME);
    for (String line : Definitions.lines("samp-metadata.txt")) {
      metadata.put(
          line.substring(0, line.indexOf('=')).strip(),
          line.substring(line.indexOf('=') + 1).strip());
    }
    metadata.putAll(moreMetadata);
    server = new LoopbackServer();
    metadata.put("samp.icon.url", server.iconUrl());
  }

  /** Takes an MType. Call it before connecting. */
  public void subscribe(String mtype, Handler handler) {
    handlers.put(mtype, handler);
  }

  /** Joins the hub unless it is joined; false if there is none. */
  public synchronized boolean connect() {
    if (connection != null || closed) {
      return connection != null;
    }
    HubConnection joined = address.register(server).orElse(null);
    if (joined == null) {
      return false;
    }
    Map<String, Map<String, String>> subscriptions = new HashMap<>();
    Stream.concat(handlers.keySet().stream(), Stream.of(SHUTDOWN, DISCONNECT))
        .forEach(mtype -> subscriptions.put(mtype, Map.of()));
    try {
      joined.declareMetadata(Ascii.of(metadata));
      joined.setCallable(new Inbox(joined));
      connection = joined;
      joined.declareSubscriptions(subscriptions);
    } catch (SampException e) {
      connection = null;
      unregister(joined);
      return false;
    }
    onConnection.accept(true);
    return true;
  }

  /** Runs a hub in this program until it is closed; false if another hub was there first. */
  public synchronized boolean startHub() {
    try {
      ownHub = address.startHub(server);
      return true;
    } catch (IOException e) {
      if (connect()) {
        return false;
      }
      throw new InputException(
          "Cannot start a SAMP hub with the lockfile " + address.lockFile() + ": " + e.getMessage(),
          e);
    }
  }

  /** From now on, notices a hub that has gone, and joins the next one. */
  @SuppressWarnings("FutureReturnValueIgnored")
  public void stayConnected() {
    watch.scheduleWithFixedDelay(
        () -> {
          HubConnection current = connection;
          try {
            if (current == null) {
              connect();
            } else {
              current.ping();
            }
          } catch (SampException | RuntimeException e) {
            lose(current);
          }
        },
        WATCH_MILLIS,
        WATCH_MILLIS,
        TimeUnit.MILLISECONDS);
  }

  public boolean isConnected() {
    return connection != null;
  }

  /** The id that the hub gave to this client; empty with no hub. */
  public String id() {
    HubConnection current = connection;
    return current == null ? "" : current.getRegInfo().getSelfId();
  }

  /** The other clients that take an MType; none with no hub. */
  public List<Peer> subscribers(String mtype) {
    HubConnection current = connection;
    try {
      Map<?, ?> ids = current == null ? Map.of() : current.getSubscribedClients(mtype);
      return ids.keySet().stream()
          .map(String::valueOf)
          .sorted()
          .map(id -> new Peer(id, metadataOf(id, "samp.name").orElse(id)))
          .toList();
    } catch (SampException e) {
      return List.of();
    }
  }

  /** Empty if the client has not declared the key, or has left. */
  public Optional<String> metadataOf(String clientId, String key) {
    HubConnection current = connection;
    try {
      return Optional.ofNullable(current == null ? null : current.getMetadata(clientId).get(key))
          .map(String::valueOf);
    } catch (SampException e) {
      return Optional.empty();
    }
  }

  /** Notifies every subscriber; false if there is none, or no hub. */
  public boolean broadcast(String mtype, Map<String, ?> parameters) {
    HubConnection current = connection;
    try {
      return current != null
          && !current.notifyAll(new Message(mtype, Ascii.of(parameters))).isEmpty();
    } catch (SampException e) {
      return false;
    }
  }

  /** Offers a file at a loopback URL until this client is closed. */
  public Publication publish(Path file) {
    return server.publish(file);
  }

  /** What this client offers at a URL. */
  public Optional<Publication> published(String url) {
    return server.find(url);
  }

  /** The reply may never come: the caller decides how long to wait, and then cancels. */
  @SuppressWarnings("FutureReturnValueIgnored")
  CompletableFuture<Response> call(Peer peer, String mtype, Map<String, ?> parameters) {
    String tag = "call-" + calls.incrementAndGet();
    CompletableFuture<Response> reply = new CompletableFuture<>();
    awaited.put(tag, reply);
    reply.whenComplete((response, failure) -> awaited.remove(tag));
    HubConnection current = connection;
    try {
      if (current == null) {
        throw new SampException("the hub has gone");
      }
      current.call(peer.id(), tag, new Message(mtype, Ascii.of(parameters)));
    } catch (SampException e) {
      reply.complete(error("it could not be reached: " + e.getMessage()));
    }
    return reply;
  }

  @Override
  public synchronized void close() {
    closed = true;
    watch.shutdownNow();
    HubConnection current = connection;
    connection = null;
    if (current != null) {
      unregister(current);
    }
    abandonCalls();
    if (ownHub != null) {
      ownHub.shutdown();
      ownHub = null;
    }
    server.close();
  }

  private synchronized void lose(@Nullable HubConnection lost) {
    if (lost != null && lost.equals(connection)) {
      connection = null;
      unregister(lost);
      abandonCalls();
      onConnection.accept(false);
    }
  }

  private void abandonCalls() {
    awaited.values().forEach(reply -> reply.complete(error("the hub has gone")));
  }

  private static void unregister(HubConnection connection) {
    try {
      connection.unregister();
    } catch (SampException e) {
      // A hub that has gone has forgotten its clients.
    }
  }

  private static Response error(String text) {
    return Response.createErrorResponse(new ErrInfo(Ascii.of(text)));
  }

  private final class Inbox implements CallableClient {
    private final HubConnection hub;

    Inbox(HubConnection hub) {
      this.hub = hub;
    }

    @Override
    public void receiveNotification(String senderId, Message message) {
      answer(senderId, message);
    }

    @Override
    public void receiveCall(String senderId, String messageId, Message message)
        throws SampException {
      hub.reply(messageId, answer(senderId, message));
    }

    @Override
    public void receiveResponse(String responderId, String tag, Response response) {
      Optional.ofNullable(awaited.get(tag)).ifPresent(reply -> reply.complete(response));
    }

    private Response answer(String senderId, Message message) {
      try {
        String mtype = message.getMType();
        if (Set.of(SHUTDOWN, DISCONNECT).contains(mtype)
            && senderId.equals(hub.getRegInfo().getHubId())) {
          lose(hub);
          return Response.createSuccessResponse(Map.of());
        }
        Handler handler = handlers.get(mtype);
        if (handler == null) {
          return error("zebra does not take " + mtype + ".");
        }
        Map<?, ?> parameters =
            message.get(Message.PARAMS_KEY) instanceof Map<?, ?> map ? map : Map.of();
        return Response.createSuccessResponse(
            Ascii.of(handler.handle(new Received(senderId, mtype, parameters))));
      } catch (InputException | CancellationException e) {
        return error(String.valueOf(e.getMessage()));
      } catch (RuntimeException | VirtualMachineError e) {
        return error("zebra failed: " + e);
      }
    }
  }
}
