package org.zebraphotoz.io.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.InputFiles;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;

/** Decodes text however it was saved. */
public final class TextFiles {
  /** What text that is not valid UTF-8 is read as, where nothing says otherwise. */
  private static final Charset LEGACY = new MixedCharset();

  /** The largest list, mapping or parameter file. Tables are streamed and have no limit. */
  public static final int MAX_BYTES = 64 << 20;

  private TextFiles() {}

  /** The lines of a small file, whatever its encoding and line ends. */
  public static List<String> lines(Path file) {
    try (InputStream in = InputFiles.open(file)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new InputException(
            Text.format(
                "%s is larger than %d MB, the limit for a list or a file of settings. Check that"
                    + " it is the right file.",
                file, MAX_BYTES >> 20));
      }
      Charset charset = marked(bytes).orElse(LEGACY);
      List<String> lines = new ArrayList<>();
      try (LineReader reader =
          new LineReader(
              new InputStreamReader(new ByteArrayInputStream(bytes), charset), file.toString())) {
        while (reader.next()) {
          lines.add(reader.text());
        }
      }
      return lines;
    } catch (IOException e) {
      throw InputFiles.failure(file, e);
    }
  }

  /** The encoding that a byte-order mark, or the zero bytes of UTF-16, give away. */
  public static Optional<Charset> marked(byte[] start) {
    String hex = HexFormat.of().formatHex(start, 0, Math.min(4, start.length));
    if (hex.equals("fffe0000") || hex.equals("0000feff")) {
      return Optional.of(Charset.forName("UTF-32"));
    } else if (hex.startsWith("fffe") || hex.matches("(?!00)..00(?!00)..00")) {
      return Optional.of(StandardCharsets.UTF_16LE);
    } else if (hex.startsWith("feff") || hex.matches("00(?!00)..00(?!00)..")) {
      return Optional.of(StandardCharsets.UTF_16BE);
    }
    return Optional.empty();
  }

  /** A reader that throws CharacterCodingException where the bytes are not in the encoding. */
  public static Reader reader(Path file, Charset charset) throws IOException {
    InputStream in = InputFiles.open(file);
    return charset.equals(LEGACY)
        ? new InputStreamReader(in, charset)
        : new InputStreamReader(in, charset.newDecoder());
  }

  /** Something read from a file in a trial encoding. */
  @FunctionalInterface
  public interface Decoding<T> {
    T read(Charset charset) throws IOException;
  }

  /** Reads in the marked or given encoding; else as UTF-8; else, with a note, as Windows text. */
  public static <T> T decode(
      Path file, String name, @Nullable Charset given, Progress progress, Decoding<T> decoding)
      throws IOException {
    Charset known;
    try (InputStream in = InputFiles.open(file)) {
      known = marked(in.readNBytes(4)).orElse(given);
    }
    try {
      return decoding.read(known == null ? StandardCharsets.UTF_8 : known);
    } catch (CharacterCodingException e) {
      if (known != null) {
        throw new InputException(
            Text.format("%s is not valid %s. Give its encoding with encoding=.", name, known), e);
      }
      T result = decoding.read(LEGACY);
      progress.note(
          name
              + " is not UTF-8, so it is read as windows-1252. If its text comes out wrong, give"
              + " encoding=.");
      return result;
    }
  }
}
