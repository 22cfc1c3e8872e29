package org.zebraphotoz.io.model;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.logging.Level;
import java.util.logging.Logger;
import nom.tam.fits.BasicHDU;
import nom.tam.fits.Fits;
import nom.tam.fits.Header;
import nom.tam.fits.utilities.FitsCheckSum;
import nom.tam.util.FitsOutputStream;
import org.zebraphotoz.io.InputFiles;
import org.zebraphotoz.io.output.PendingFile;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;

/** Reads and writes model files. The same model always gives the same bytes. */
public final class ModelFile {
  /**
   * The newest version. Raise it when an older zebra would misread a file, and go on reading every
   * older one. A file is given the lowest version that holds its model.
   */
  static final int FORMAT = 2;

  static final String FORMAT_KEY = "ZEBRAFMT";
  static final String COUNT_KEY = "NEXTEND";

  /** What the extensions of a library of stellar populations are named after. */
  static final String LIBRARY = "SPS";

  private static final int BLOCK_BYTES = 2880;
  private static final int CARD_BYTES = 80;
  private static final int COMMENT_COLUMN = 30;
  private static final int CHECKSUM_BYTES = 16;
  private static final long ALL_ONES = 0xffffffffL;

  /** Held, or the level set on it could be collected. Faults reach the user as errors instead. */
  private static final Logger LIBRARY_LOG = Logger.getLogger("nom.tam");

  static {
    LIBRARY_LOG.setLevel(Level.OFF);
  }

  private ModelFile() {}

  public static Model read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return read(in, file.toString());
    } catch (NoSuchFileException e) {
      throw new InputException(
          "The model "
              + file
              + " does not exist. Check the path, or make one with train, photcheck or optimize.",
          e);
    } catch (IOException e) {
      throw new InputException(
          "The model "
              + file
              + " cannot be read ("
              + e.getMessage()
              + "). Give a readable file, not a folder.",
          e);
    }
  }

  /** Whether a path is a file that starts as a model does. */
  public static boolean isModel(Path file) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return startsAsModel(in.readNBytes(BLOCK_BYTES));
    } catch (IOException e) {
      throw InputFiles.failure(file, e);
    }
  }

  private static boolean startsAsModel(byte[] first) {
    return new String(first, StandardCharsets.ISO_8859_1).contains(FORMAT_KEY + "=");
  }

  /** Reads a model, which is called {@code name} in messages. */
  public static Model read(InputStream in, String name) throws IOException {
    byte[] first = in.readNBytes(BLOCK_BYTES);
    if (!startsAsModel(first)) {
      throw new InputException(
          name
              + " is not a zebra model. Give a file that outmodel= wrote; templates go in"
              + " templates=.");
    }
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    all.write(first);
    in.transferTo(all);
    byte[] bytes = all.toByteArray();
    if (bytes.length % BLOCK_BYTES != 0) {
      throw damaged(name, "it is cut short");
    }
    try (Fits fits = new Fits(new ByteArrayInputStream(bytes))) {
      Header header = fits.readHDU().getHeader();
      if (header.getIntValue(FORMAT_KEY) > FORMAT) {
        throw new InputException(
            Text.format(
                "The model %s has format version %d, and this zebra reads up to %d. Use a newer"
                    + " zebra.",
                name, header.getIntValue(FORMAT_KEY), FORMAT));
      }
      // Each whole HDU with a right CHECKSUM sums to all ones, and so does any run of them.
      if (FitsCheckSum.checksum(bytes) != ALL_ONES) {
        throw damaged(name, "it is cut short or its checksums are wrong");
      }
      List<BasicHDU<?>> hdus = List.of(fits.read());
      if (hdus.size() != 1 + header.getIntValue(COUNT_KEY)) {
        throw damaged(name, "it is cut short");
      }
      return new ModelReader(hdus).read();
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw damaged(name, String.valueOf(e.getMessage()));
    }
  }

  public static byte[] toBytes(Model model) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Fits fits = new Fits();
        FitsOutputStream out = new FitsOutputStream(bytes)) {
      ModelWriter.write(model, fits);
      fits.write(out);
      out.flush();
      byte[] all = bytes.toByteArray();
      int from = 0;
      for (BasicHDU<?> hdu : fits.read()) {
        int to = from + (int) hdu.getSize();
        removeTimes(all, from, from + (int) hdu.getHeader().getSize(), to);
        from = to;
      }
      return all;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes a model, which replaces an older file only when it is whole. */
  public static void write(Model model, Path file) {
    try (PendingFile pending = PendingFile.create(file)) {
      Files.write(pending.temporary(), toBytes(model));
      pending.commit();
    } catch (IOException e) {
      throw new InputException(
          "The model "
              + file
              + " cannot be written ("
              + e.getMessage()
              + "). Free some space, or write elsewhere.",
          e);
    }
  }

  /** The library dates some cards as it writes. Blanks their comments, and sums the HDU again. */
  private static void removeTimes(byte[] bytes, int from, int dataFrom, int to) {
    int checksumAt = 0;
    for (int card = from; card < dataFrom; card += CARD_BYTES) {
      String key = new String(bytes, card, 8, StandardCharsets.US_ASCII).strip();
      if (Set.of("SIMPLE", "XTENSION", "DATASUM", "CHECKSUM").contains(key)) {
        Arrays.fill(bytes, card + COMMENT_COLUMN, card + CARD_BYTES, (byte) ' ');
      }
      checksumAt = key.equals("CHECKSUM") ? card + "CHECKSUM= '".length() : checksumAt;
    }
    Arrays.fill(bytes, checksumAt, checksumAt + CHECKSUM_BYTES, (byte) '0');
    String sum = FitsCheckSum.encode(FitsCheckSum.checksum(Arrays.copyOfRange(bytes, from, to)));
    System.arraycopy(sum.getBytes(StandardCharsets.US_ASCII), 0, bytes, checksumAt, CHECKSUM_BYTES);
  }

  private static InputException damaged(String name, String why) {
    return new InputException(
        "The model " + name + " is damaged: " + why + ". Copy it again, or make it anew.");
  }
}
