package org.zebraphotoz.vo.samp;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.MalformedURLException;
import java.net.ServerSocket;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.astrogrid.samp.httpd.HttpServer;
import org.astrogrid.samp.httpd.UtilServer;
import org.astrogrid.samp.xmlrpc.SampXmlRpcServer;
import org.astrogrid.samp.xmlrpc.internal.InternalServer;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.vo.Definitions;
import org.zebraphotoz.vo.FileNames;
import org.zebraphotoz.vo.XmlAnswer;

/**
 * The only socket that zebra listens on. It takes the hub's calls, and serves the files that were
 * published, each under a name that cannot be guessed. JSAMP's own server would listen on every
 * interface.
 */
final class LoopbackServer implements AutoCloseable {
  private static final String HOST = "127.0.0.1";
  private static final String ICON_PATH = "/zebra.png";

  private final Map<String, Publication> published = new ConcurrentHashMap<>();
  private final String base;
  private final HttpServer http;
  private final SampXmlRpcServer xmlRpc;

  LoopbackServer() {
    try {
      ServerSocket socket =
          new ServerSocket(0, 0, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
      base = "http://" + HOST + ":" + socket.getLocalPort();
      http = httpServer(socket, base);
      xmlRpc = new GuardedXmlRpc(http);
    } catch (IOException e) {
      throw new InputException("Cannot listen on " + HOST + " for SAMP: " + e.getMessage(), e);
    }
    http.addHandler(this::serve);
    http.addHandler(request -> request.getUrl().equals(ICON_PATH) ? icon() : null);
    http.start();
  }

  SampXmlRpcServer xmlRpc() {
    return xmlRpc;
  }

  /** JSAMP's hub would otherwise open a server on every interface, just for its icon. */
  void lendToJsamp() throws IOException {
    UtilServer.setInstance(new UtilServer(http));
  }

  String iconUrl() {
    return base + ICON_PATH;
  }

  Publication publish(Path file) {
    String url =
        base
            + "/"
            + UUID.randomUUID()
            + "/"
            + FileNames.safe(String.valueOf(file.getFileName()), "file");
    Publication publication = new Publication(file, url);
    published.put(url, publication);
    return publication;
  }

  Optional<Publication> find(String url) {
    return Optional.ofNullable(published.get(url));
  }

  @Override
  public void close() {
    http.stop();
  }

  private HttpServer.@Nullable Response serve(HttpServer.Request request) {
    String method = request.getMethod();
    return find(base + request.getUrl())
        .map(
            file ->
                method.equals("GET") || method.equals("HEAD")
                    ? file.response(method.equals("GET"))
                    : HttpServer.create405Response(new String[] {"GET", "HEAD"}))
        .orElse(null);
  }

  private static HttpServer.Response icon() {
    return new HttpServer.Response(200, "OK", Map.of("Content-Type", "image/png")) {
      @Override
      public void writeBody(OutputStream out) throws IOException {
        out.write(Definitions.bytes("samp-icon.png"));
      }
    };
  }

  private static HttpServer httpServer(ServerSocket socket, String base)
      throws MalformedURLException {
    URL url = URI.create(base).toURL();
    return new HttpServer(socket) {
      @Override
      public URL getBaseUrl() {
        return url;
      }
    };
  }

  /** JSAMP's parser would follow external entities. */
  private static final class GuardedXmlRpc extends InternalServer {
    GuardedXmlRpc(HttpServer http) throws IOException {
      super(http, "/xmlrpc");
    }

    @Override
    protected HttpServer.Response getXmlRpcResponse(HttpServer.Request request) {
      try {
        XmlAnswer.requirePlain(Objects.requireNonNullElse(request.getBody(), new byte[0]));
      } catch (IOException e) {
        return HttpServer.createErrorResponse(400, "Not plain XML");
      }
      return super.getXmlRpcResponse(request);
    }
  }
}
