package org.zebraphotoz.vo.samp;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import org.astrogrid.samp.xmlrpc.internal.InternalClient;
import org.zebraphotoz.vo.XmlAnswer;

/** JSAMP's XML-RPC client with what it lacks: time-outs, no proxy, and no external entities. */
final class XmlRpcCaller extends InternalClient {
  private static final int TIMEOUT_MILLIS = 15_000;

  XmlRpcCaller(URL endpoint) throws IOException {
    super(
        new URL(
            null,
            endpoint.toString(),
            new URLStreamHandler() {
              @Override
              protected URLConnection openConnection(URL unused) throws IOException {
                URLConnection connection = endpoint.openConnection(Proxy.NO_PROXY);
                connection.setConnectTimeout(TIMEOUT_MILLIS);
                connection.setReadTimeout(TIMEOUT_MILLIS);
                return connection;
              }
            }));
  }

  @Override
  protected Object deserializeResponse(InputStream in) throws IOException {
    byte[] body = in.readAllBytes();
    XmlAnswer.requirePlain(body);
    return super.deserializeResponse(new ByteArrayInputStream(body));
  }
}
