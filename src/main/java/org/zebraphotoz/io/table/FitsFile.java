package org.zebraphotoz.io.table;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.AstropyHeader;
import org.zebraphotoz.io.InputFiles;
import org.zebraphotoz.io.TableCells;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;
import uk.ac.starlink.fits.ColFitsTableBuilder;
import uk.ac.starlink.fits.FitsHeader;
import uk.ac.starlink.fits.FitsTableBuilder;
import uk.ac.starlink.fits.FitsUtil;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.StoragePolicy;
import uk.ac.starlink.table.TableBuilder;
import uk.ac.starlink.util.FileDataSource;
import uk.ac.starlink.votable.FitsPlusTableBuilder;

/** One table of a FITS file. */
final class FitsFile {
  private static final int CARD_CHARS = 80;
  private static final int MAX_METADATA_BYTES = 32 << 20;

  private record Hdu(int number, FitsHeader header, long dataOffset) {
    String name() {
      return Objects.requireNonNullElse(header.getStringValue("EXTNAME"), "").strip();
    }

    boolean isTable() {
      String type = String.valueOf(header.getStringValue("XTENSION"));
      return (type.equals("BINTABLE") || type.equals("TABLE")) && header.getValue("ZIMAGE") == null;
    }

    String label() {
      return name().isEmpty() ? Integer.toString(number) : number + " (" + name() + ")";
    }
  }

  private final Path file;
  private final Hdu primary;
  private final Hdu chosen;

  private FitsFile(Path file, Hdu primary, Hdu chosen) {
    this.file = file;
    this.primary = primary;
    this.chosen = chosen;
  }

  /** Finds the wanted extension or else the first table, passing over SExtractor's LDAC_IMHEAD. */
  static FitsFile open(Path file, String name, @Nullable String wanted, Progress progress)
      throws IOException {
    List<Hdu> hdus = list(file);
    List<Hdu> tables = hdus.stream().filter(Hdu::isTable).toList();
    if (tables.isEmpty()) {
      throw new InputException(
          name + " holds no table: it is an image, or was cut short. Name a FITS table.");
    }
    List<Hdu> candidates =
        tables.stream()
            .filter(
                hdu ->
                    wanted == null
                        ? tables.size() == 1 || !hdu.name().equals("LDAC_IMHEAD")
                        : hdu.name().equalsIgnoreCase(wanted)
                            || wanted.equals(Integer.toString(hdu.number())))
            .toList();
    String labels = tables.stream().map(Hdu::label).collect(Collectors.joining(", "));
    if (candidates.isEmpty()) {
      throw new InputException(
          Text.format("%s has no table in hdu=%s. Its tables are in %s.", name, wanted, labels));
    }
    if (candidates.size() > 1) {
      progress.note(
          Text.format(
              "%s has tables in HDUs %s. Only %s is read; hdu= chooses another.",
              name, labels, candidates.get(0).label()));
    }
    return new FitsFile(file, hdus.get(0), candidates.get(0));
  }

  /**
   * @param withParameters whether to read the VOTable metadata of a FITS-plus file, which takes
   *     time
   */
  StarTable table(InputFormat format, boolean withParameters) throws IOException {
    FileDataSource source = new FileDataSource(file.toFile(), Integer.toString(chosen.number()));
    TableBuilder builder;
    if (format == InputFormat.COLFITS) {
      builder = new ColFitsTableBuilder();
    } else if (withParameters
        && FitsPlusTableBuilder.isMagic(source.getIntro())
        && hasSafeMetadata()) {
      builder = new FitsPlusTableBuilder();
    } else {
      builder = new FitsTableBuilder();
    }
    StarTable table = builder.makeStarTable(source, false, StoragePolicy.ADAPTIVE);
    astropyYaml().ifPresent(yaml -> AstropyHeader.describe(table, yaml));
    return table;
  }

  /**
   * astropy keeps the units that FITS cannot spell in COMMENT cards, where a backslash in column 79
   * continues a line.
   */
  private Optional<String> astropyYaml() throws IOException {
    int bytes = Math.toIntExact(chosen.header().getHeaderByteCount());
    String cards;
    try (InputStream in = InputFiles.open(file)) {
      in.skipNBytes(chosen.dataOffset() - bytes);
      cards = new String(in.readNBytes(bytes), StandardCharsets.ISO_8859_1);
    }
    int begin = cards.indexOf("COMMENT --BEGIN-ASTROPY-SERIALIZED-COLUMNS--");
    int end = cards.indexOf("COMMENT --END-ASTROPY-SERIALIZED-COLUMNS--");
    if (begin < 0 || end < begin) {
      return Optional.empty();
    }
    StringBuilder yaml = new StringBuilder();
    for (int card = begin + CARD_CHARS; card < end; card += CARD_CHARS) {
      String line = cards.substring(card + 8, card + CARD_CHARS - 2);
      yaml.append(cards.charAt(card + CARD_CHARS - 2) == '\\' ? line : line.stripTrailing() + "\n");
    }
    return Optional.of(yaml.toString());
  }

  /** The fast pass, if it can read these columns. */
  Optional<TableCells> cells(Set<Integer> numbers, Set<Integer> values) throws IOException {
    FitsHeader header = chosen.header();
    if (!"BINTABLE".equals(header.getStringValue("XTENSION"))
        || header.getValue("XT_ICOL") != null) {
      return Optional.empty();
    }
    List<FitsCells.Field> fields = FitsCells.fields(header);
    if (fields.isEmpty()
        || !Stream.concat(numbers.stream(), values.stream())
            .map(fields::get)
            .allMatch(FitsCells.Field::plain)
        || !values.stream()
            .map(fields::get)
            .allMatch(field -> field.count() == 1 || field.type() == 'A')) {
      return Optional.empty();
    }
    int rowBytes = header.getRequiredIntValue("NAXIS1");
    long rowCount = header.getRequiredLongValue("NAXIS2");
    return Optional.of(new FitsCells(dataOf(chosen), fields, rowBytes, rowCount));
  }

  /** STIL's own parser would follow the external entities of a DOCTYPE. */
  private boolean hasSafeMetadata() throws IOException {
    long length = primary.header().getRequiredLongValue("NAXIS1");
    try (InputStream in = dataOf(primary)) {
      return length <= MAX_METADATA_BYTES
          && VoTableFile.isSelfContained(in.readNBytes((int) length));
    }
  }

  private InputStream dataOf(Hdu hdu) throws IOException {
    InputStream in = InputFiles.open(file);
    try {
      in.skipNBytes(hdu.dataOffset());
      return in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  private static List<Hdu> list(Path file) throws IOException {
    boolean compressed = InputFiles.isGzipped(file);
    List<Hdu> hdus = new ArrayList<>();
    try (InputStream in = new BufferedInputStream(InputFiles.open(file), FitsUtil.BLOCK_LENG)) {
      long offset = 0;
      do {
        FitsHeader header = FitsUtil.readHeader(in);
        Hdu hdu = new Hdu(hdus.size(), header, offset + header.getHeaderByteCount());
        hdus.add(hdu);
        if (hdu.isTable()
            && !compressed
            && hdu.dataOffset() + unpaddedBytes(header) > Files.size(file)) {
          throw new EOFException();
        }
        offset = hdu.dataOffset() + header.getDataByteCount();
      } while (skipsToExtension(in, hdus.get(hdus.size() - 1).header().getDataByteCount()));
    }
    return hdus;
  }

  private static long unpaddedBytes(FitsHeader header) throws IOException {
    return header.getRequiredLongValue("NAXIS1") * header.getRequiredLongValue("NAXIS2");
  }

  private static boolean skipsToExtension(InputStream in, long bytes) throws IOException {
    try {
      in.skipNBytes(bytes);
      in.mark(8);
      String start = new String(in.readNBytes(8), StandardCharsets.US_ASCII);
      in.reset();
      return start.equals("XTENSION");
    } catch (EOFException e) {
      return false;
    }
  }
}
