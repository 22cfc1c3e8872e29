package org.zebraphotoz.vo.samp;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.astrogrid.samp.httpd.HttpServer;

/** A file that the loopback server offers, and how far others have read it. */
public final class Publication {
  private final Path file;
  private final String url;
  private volatile long lastReadNanos = System.nanoTime();
  private volatile boolean readToTheEnd;

  Publication(Path file, String url) {
    this.file = file;
    this.url = url;
  }

  public Path file() {
    return file;
  }

  public String url() {
    return url;
  }

  boolean wasReadToTheEnd() {
    return readToTheEnd;
  }

  void touch() {
    lastReadNanos = System.nanoTime();
  }

  boolean isIdleFor(Duration time) {
    return System.nanoTime() - lastReadNanos > time.toNanos();
  }

  HttpServer.Response response(boolean withBody) {
    String type =
        url.endsWith(".vot")
            ? "application/x-votable+xml"
            : url.endsWith(".fits") ? "application/fits" : "application/octet-stream";
    return new HttpServer.Response(
        200,
        "OK",
        Map.of("Content-Type", type, "Content-Length", Long.toString(file.toFile().length()))) {
      @Override
      public void writeBody(OutputStream out) throws IOException {
        if (withBody) {
          copyTo(out);
        }
      }
    };
  }

  private void copyTo(OutputStream out) throws IOException {
    byte[] buffer = new byte[1 << 16];
    try (InputStream in = Files.newInputStream(file)) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        out.write(buffer, 0, count);
        touch();
      }
    }
    readToTheEnd = true;
  }
}
