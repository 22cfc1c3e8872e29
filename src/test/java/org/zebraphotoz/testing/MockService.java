package org.zebraphotoz.testing;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A web server on loopback that plays recorded answers, and misbehaves on demand. */
public final class MockService implements AutoCloseable {
  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Map<String, Deque<HttpHandler>> scripts = new ConcurrentHashMap<>();
  private final List<String> requests = new CopyOnWriteArrayList<>();
  private boolean closed;

  public MockService() {
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.setExecutor(threads);
    server.createContext("/", this::serve);
    server.start();
  }

  public String url(String path) {
    return "http://127.0.0.1:" + server.getAddress().getPort() + path;
  }

  /** Gives these answers to requests for a path in turn, and then repeats the last. */
  public String on(String path, HttpHandler... answers) {
    scripts.put(path, new ArrayDeque<>(List.of(answers)));
    return url(path);
  }

  /** Each request so far, decoded, as "METHOD /path?query body". */
  public List<String> requests() {
    return requests;
  }

  /** A recorded answer in which every URL but those of XML namespaces leads to this server. */
  public String recorded(String name) throws IOException {
    return Files.readString(SharedData.path("vo/" + name))
        .replaceAll("https?://(?!www\\.ivoa\\.net/xml/|www\\.w3\\.org/)[\\w.:-]+", url(""));
  }

  /** An answer with status 200, and headers as names and values in turn. */
  public static HttpHandler ok(String body, String... headers) {
    return status(200, body, headers);
  }

  public static HttpHandler status(int status, String body, String... headers) {
    return exchange -> {
      for (int i = 0; i < headers.length; i += 2) {
        exchange.getResponseHeaders().add(headers[i], headers[i + 1]);
      }
      byte[] bytes = body.getBytes(StandardCharsets.UTF_8);
      exchange.sendResponseHeaders(status, bytes.length == 0 ? -1 : bytes.length);
      exchange.getResponseBody().write(bytes);
    };
  }

  /** Promises the whole body, sends half, and hangs up. */
  public static HttpHandler cutOff(String body) {
    return exchange -> {
      sendHalf(exchange, body);
      throw new IOException("hanging up");
    };
  }

  /** Sends half of the body, or nothing at all if it is empty, and falls silent. */
  public static HttpHandler stall(String body) {
    return exchange -> {
      if (!body.isEmpty()) {
        sendHalf(exchange, body);
      }
      try {
        new CountDownLatch(1).await();
      } catch (InterruptedException closing) {
        throw new IOException(closing);
      }
    };
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      threads.shutdownNow();
      server.stop(0);
    }
  }

  private static void sendHalf(HttpExchange exchange, String body) throws IOException {
    byte[] bytes = body.getBytes(StandardCharsets.UTF_8);
    exchange.sendResponseHeaders(200, bytes.length);
    exchange.getResponseBody().write(bytes, 0, bytes.length / 2);
    exchange.getResponseBody().flush();
  }

  private void serve(HttpExchange exchange) throws IOException {
    String body = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
    requests.add(
        URLDecoder.decode(
                exchange.getRequestMethod() + " " + exchange.getRequestURI() + " " + body,
                StandardCharsets.UTF_8)
            .strip());
    HttpHandler answer = status(404, "");
    synchronized (scripts) {
      Deque<HttpHandler> script = scripts.get(exchange.getRequestURI().getPath());
      if (script != null) {
        answer = script.size() > 1 ? script.remove() : script.element();
      }
    }
    exchange.getResponseHeaders().add("Connection", "close");
    answer.handle(exchange);
    exchange.close();
  }
}
