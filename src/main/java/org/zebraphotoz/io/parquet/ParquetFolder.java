package org.zebraphotoz.io.parquet;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.CellSequence;
import org.zebraphotoz.io.InputFiles;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;
import uk.ac.starlink.table.AbstractStarTable;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.EmptyRowSequence;
import uk.ac.starlink.table.RowSequence;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.Tables;

/**
 * The Parquet files in and below a folder as one table, in the order of their names. One file is
 * open at a time. Of a HATS catalogue only the partitions are read, and of a HATS collection only
 * the primary catalogue, since its margins repeat rows.
 */
public final class ParquetFolder extends AbstractStarTable {
  private static final Pattern HATS_PARTITION =
      Pattern.compile("(?s)(.*?)(^|[/\\\\])Norder=\\d+[/\\\\].*");

  private final List<Path> files;
  private final Map<String, ColumnInfo> byName = new LinkedHashMap<>();
  private final List<ColumnInfo> columns;

  /** Why a column cannot be read, which matters only to those who ask for it. */
  private final Map<String, String> conflicts = new HashMap<>();

  private long rowCount;

  private ParquetFolder(List<Path> files) {
    this.files = files;
    for (Path file : files) {
      Progress.checkCancelled();
      StarTable part = ParquetReader.open(file);
      if (file.equals(files.get(0))) {
        getParameters().addAll(part.getParameters());
      }
      rowCount += part.getRowCount();
      compare(part, file);
    }
    columns = List.copyOf(byName.values());
  }

  /** Empty if the folder holds no Parquet file. */
  public static Optional<StarTable> open(Path folder) throws IOException {
    List<Path> files = partitions(primaryCatalogue(folder));
    if (files.isEmpty()) {
      return Optional.empty();
    }
    StarTable table = new ParquetFolder(files);
    table.setName(InputFiles.name(folder));
    return Optional.of(table);
  }

  @Override
  public int getColumnCount() {
    return columns.size();
  }

  @Override
  public ColumnInfo getColumnInfo(int column) {
    return columns.get(column);
  }

  @Override
  public long getRowCount() {
    return rowCount;
  }

  @Override
  public RowSequence getRowSequence() {
    return new Rows();
  }

  private void compare(StarTable part, Path file) {
    Set<String> absent = new HashSet<>(byName.keySet());
    for (ColumnInfo info : Tables.getColumnInfos(part)) {
      ColumnInfo first = byName.putIfAbsent(info.getName(), info);
      absent.remove(info.getName());
      if (first == null
          ? !file.equals(files.get(0))
          : first.getContentClass() != info.getContentClass()
              || (info.getUnitString() != null
                  && !info.getUnitString().equals(first.getUnitString()))) {
        conflicts.putIfAbsent(
            info.getName(),
            file + " differs from " + files.get(0) + " in the presence, type or unit of");
      } else if (first != null && info.isNullable()) {
        first.setNullable(true);
      }
    }
    absent.forEach(name -> conflicts.putIfAbsent(name, file + " lacks"));
  }

  private static Path primaryCatalogue(Path folder) throws IOException {
    Path collection = folder.resolve("collection.properties");
    if (!Files.isRegularFile(collection)) {
      return folder;
    }
    Properties properties = new Properties();
    try (Reader reader = Files.newBufferedReader(collection)) {
      properties.load(reader);
    }
    String primary = properties.getProperty("hats_primary_table_url", "").strip();
    if (primary.isEmpty() || !Files.isDirectory(folder.resolve(primary))) {
      throw new InputException(
          collection
              + " names no folder here as hats_primary_table_url. Give the catalogue's own"
              + " folder.");
    }
    return folder.resolve(primary);
  }

  private static List<Path> partitions(Path folder) throws IOException {
    Map<String, Path> inOrder = new TreeMap<>();
    Set<String> hatsRoots = new TreeSet<>();
    try (Stream<Path> below = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : below.filter(Files::isRegularFile).toList()) {
        String name = folder.relativize(file).toString();
        // Writers keep their notes and unfinished work under names that start with _ or a dot.
        if (!name.matches("(?s)(.*[/\\\\])?[._].*") && isParquet(file)) {
          inOrder.put(Text.sortKey(name) + " " + name, file);
          Matcher hats = HATS_PARTITION.matcher(name);
          if (hats.matches()) {
            hatsRoots.add(folder.resolve(hats.group(1)).toString());
          }
        }
      }
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
    if (hatsRoots.size() > 1) {
      throw new InputException(
          folder
              + " holds several HATS catalogues. Name one of "
              + String.join(", ", hatsRoots)
              + ".");
    }
    List<Path> files =
        inOrder.values().stream()
            .filter(
                file ->
                    hatsRoots.isEmpty()
                        || HATS_PARTITION.matcher(folder.relativize(file).toString()).matches())
            .toList();
    files.forEach(InputFiles::requireFile);
    return files;
  }

  private static boolean isParquet(Path file) throws IOException {
    if (InputFiles.name(file).matches("(?is).*\\.(parquet|parq|pq)")) {
      return true;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(4), StandardCharsets.US_ASCII).equals(ParquetReader.MAGIC);
    }
  }

  private final class Rows extends CellSequence {
    private final Iterator<Path> remaining = files.iterator();
    private RowSequence part = EmptyRowSequence.getInstance();

    /** Where each column is in the open file; negative for one in conflict. */
    private int[] places = {};

    Rows() {
      super(columns.size());
    }

    @Override
    public boolean next() throws IOException {
      while (!part.next()) {
        if (!remaining.hasNext()) {
          return false;
        }
        part.close();
        StarTable table = ParquetReader.open(remaining.next());
        List<String> names =
            Stream.of(Tables.getColumnInfos(table)).map(ColumnInfo::getName).toList();
        places =
            columns.stream()
                .map(ColumnInfo::getName)
                .mapToInt(name -> conflicts.containsKey(name) ? -1 : names.indexOf(name))
                .toArray();
        part = table.getRowSequence();
      }
      return true;
    }

    @Override
    public @Nullable Object getCell(int column) throws IOException {
      if (places[column] < 0) {
        String name = columns.get(column).getName();
        throw new InputException(
            Text.format(
                "%s the column %s. The files of a folder must agree: move that one out, or write it"
                    + " again.",
                conflicts.get(name), name));
      }
      return part.getCell(places[column]);
    }

    @Override
    public void close() throws IOException {
      part.close();
    }
  }
}
