package org.zebraphotoz.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.astrogrid.samp.Message;
import org.astrogrid.samp.Response;
import org.astrogrid.samp.client.AbstractMessageHandler;
import org.astrogrid.samp.client.HubConnection;
import org.astrogrid.samp.client.HubConnector;
import org.astrogrid.samp.client.SampException;
import org.astrogrid.samp.httpd.HttpServer;
import org.astrogrid.samp.httpd.UtilServer;
import org.astrogrid.samp.hub.Hub;
import org.astrogrid.samp.hub.HubProfile;
import org.astrogrid.samp.hub.HubServiceMode;
import org.astrogrid.samp.xmlrpc.LockInfo;
import org.astrogrid.samp.xmlrpc.StandardClientProfile;
import org.astrogrid.samp.xmlrpc.StandardHubProfile;
import org.astrogrid.samp.xmlrpc.internal.InternalClientFactory;
import org.astrogrid.samp.xmlrpc.internal.InternalServer;
import org.zebraphotoz.vo.samp.HubAddress;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.StoragePolicy;
import uk.ac.starlink.table.Tables;
import uk.ac.starlink.util.ByteArrayDataSource;
import uk.ac.starlink.votable.VOTableBuilder;

/** A real JSAMP hub and real JSAMP clients, on loopback, with a lockfile in a scratch folder. */
public final class TestHub implements AutoCloseable {
  /** JSAMP has one utility server for the whole JVM, so a test with a hub must hold this lock. */
  public static final String LOCK = "org.astrogrid.samp.httpd.UtilServer";

  private static final Logger JSAMP_LOG = Logger.getLogger("org.astrogrid.samp");

  private final Path lockFile;
  private final List<HttpServer> servers = new ArrayList<>();
  private final List<Desktop> desktops = new ArrayList<>();
  private HttpServer hubServer;
  private Hub hub;

  /** The hub is not started. */
  public TestHub(Path folder) {
    JSAMP_LOG.setLevel(Level.OFF);
    lockFile = folder.resolve("samp.lock");
  }

  public HubAddress address() {
    return new HubAddress(lockFile);
  }

  public TestHub start() throws IOException {
    hubServer = listen();
    UtilServer.setInstance(new UtilServer(hubServer));
    InternalServer endpoint = new InternalServer(hubServer, "/hub");
    HubProfile profile =
        new StandardHubProfile(
            new InternalClientFactory(),
            () -> endpoint,
            lockFile.toFile(),
            StandardHubProfile.createSecret());
    hub = Hub.runHub(HubServiceMode.NO_GUI, new HubProfile[] {profile}, new HubProfile[0]);
    return this;
  }

  public void stop() {
    if (hub != null) {
      hub.shutdown();
      hub = null;
    }
  }

  /** Ends the hub without a word to its clients, and leaves its lockfile. */
  public void crash() throws IOException {
    hubServer.stop();
    byte[] lock = Files.readAllBytes(lockFile);
    for (HubProfile profile : hub.getRunningProfiles()) {
      profile.stop();
    }
    Files.write(lockFile, lock);
    hub = null;
  }

  /** A client that takes these MTypes. */
  public Desktop join(String name, String... mtypes) throws IOException {
    InternalServer endpoint = new InternalServer(listen(), "/client");
    HubConnector connector =
        new HubConnector(
            new StandardClientProfile(new InternalClientFactory(), () -> endpoint) {
              @Override
              public LockInfo getLockInfo() throws IOException {
                return LockInfo.readLockFile(lockFile.toUri().toURL());
              }
            });
    Desktop desktop = new Desktop(connector, name, mtypes);
    desktops.add(desktop);
    return desktop;
  }

  /** Reads the VOTable at a URL. */
  public static StarTable table(Object url) throws IOException {
    try (InputStream in = URI.create((String) url).toURL().openStream()) {
      return Tables.randomTable(
          new VOTableBuilder()
              .makeStarTable(
                  new ByteArrayDataSource("table", in.readAllBytes()),
                  true,
                  StoragePolicy.PREFER_MEMORY));
    }
  }

  @Override
  public void close() {
    desktops.forEach(desktop -> desktop.connector.setActive(false));
    stop();
    servers.forEach(HttpServer::stop);
  }

  private HttpServer listen() throws IOException {
    HttpServer server = new HttpServer(new ServerSocket(0, 0, InetAddress.getByName("127.0.0.1")));
    server.start();
    servers.add(server);
    return server;
  }

  /** Stands where TOPCAT or a script would. It loads each table that it is sent. */
  public static final class Desktop {
    public final BlockingQueue<Message> inbox = new LinkedBlockingQueue<>();
    public final BlockingQueue<StarTable> tables = new LinkedBlockingQueue<>();
    public volatile boolean refusing;
    public volatile boolean mute;
    private final HubConnector connector;

    Desktop(HubConnector connector, String name, String... mtypes) throws IOException {
      this.connector = connector;
      connector.declareMetadata(Map.of("samp.name", name));
      connector.addMessageHandler(
          new AbstractMessageHandler(mtypes) {
            @Override
            public Map<?, ?> processCall(HubConnection hub, String sender, Message message)
                throws IOException {
              if (refusing) {
                throw new IOException("out of memory");
              }
              if (message.getMType().equals("table.load.votable")) {
                tables.add(table(message.getParam("url")));
              }
              inbox.add(message);
              return null;
            }

            @Override
            public void receiveCall(HubConnection hub, String sender, String id, Message message)
                throws SampException {
              if (mute) {
                receiveNotification(hub, sender, message);
              } else {
                super.receiveCall(hub, sender, id, message);
              }
            }
          });
      connector.declareSubscriptions(connector.computeSubscriptions());
      assertThat(connector.getConnection()).isNotNull();
    }

    /** Calls the one client that takes an MType, and waits for its reply. */
    public Response call(String mtype, Map<String, ?> parameters) throws IOException {
      Map<?, ?> zebras = connector.getConnection().getSubscribedClients("zebra.fit");
      assertThat(zebras).hasSize(1);
      return connector.callAndWait(
          (String) zebras.keySet().iterator().next(), new Message(mtype, parameters), 60);
    }

    public void notifyAll(String mtype) throws IOException {
      connector.getConnection().notifyAll(new Message(mtype));
    }

    public int subscribers(String mtype) throws IOException {
      return connector.getConnection().getSubscribedClients(mtype).size();
    }

    /** Takes the oldest message of an MType, waiting for one if need be. */
    public Message next(String mtype) throws Exception {
      Eventually.holds(
          mtype + " arrives",
          () -> inbox.stream().anyMatch(message -> message.getMType().equals(mtype)));
      Message found =
          inbox.stream()
              .filter(message -> message.getMType().equals(mtype))
              .findFirst()
              .orElseThrow();
      inbox.remove(found);
      return found;
    }
  }
}
