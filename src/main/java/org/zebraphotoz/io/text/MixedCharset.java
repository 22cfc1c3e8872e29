package org.zebraphotoz.io.text;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;

/**
 * UTF-8 in which each invalid byte is read as windows-1252. It decodes Western legacy text, and
 * UTF-8 into which some has been pasted.
 */
final class MixedCharset extends Charset {
  private static final Charset LEGACY = Charset.forName("windows-1252");

  MixedCharset() {
    super("x-utf-8-or-windows-1252", null);
  }

  @Override
  public boolean contains(Charset other) {
    return StandardCharsets.UTF_8.contains(other);
  }

  @Override
  public boolean canEncode() {
    return false;
  }

  @Override
  public CharsetEncoder newEncoder() {
    throw new UnsupportedOperationException("Only for reading");
  }

  @Override
  public CharsetDecoder newDecoder() {
    CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
    return new CharsetDecoder(this, 1, 1) {
      @Override
      protected CoderResult decodeLoop(ByteBuffer in, CharBuffer out) {
        CoderResult result = utf8.decode(in, out, false);
        while (result.isError() && out.hasRemaining()) {
          out.put(new String(new byte[] {in.get()}, LEGACY));
          result = utf8.decode(in, out, false);
        }
        return result.isError() ? CoderResult.OVERFLOW : result;
      }
    };
  }
}
