package org.zebraphotoz.io.catalogue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.likelihood.Measurement;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.io.InputFiles;
import org.zebraphotoz.io.TableCells;
import org.zebraphotoz.io.catalogue.BandDecoder.Outcome;
import org.zebraphotoz.io.table.TableFile;
import org.zebraphotoz.support.Text;

/** Decodes a catalogue's rows one by one, and counts what it meets. */
final class RowReader implements CatalogueRows {
  private static final double[] NO_EXTRAS = {};

  private final String name;
  private final List<PairedBand> bands;
  private final BandDecoder[] decoders;
  private final Roles roles;
  private final Roles.Copy[] copies;
  private final List<ColumnRef> extras;
  private final TableCells cells;
  private final long[][] counts;
  private final long[] firstBadRows;
  private final long[] badCopies;
  private long rowCount;
  private boolean ahead;
  private boolean ended;

  RowReader(
      TableFile table,
      List<PairedBand> bands,
      Sentinels sentinels,
      Roles roles,
      List<ColumnRef> extras) {
    this.name = table.label();
    this.bands = bands;
    this.decoders =
        bands.stream().map(band -> new BandDecoder(band, sentinels)).toArray(BandDecoder[]::new);
    this.roles = roles;
    this.copies = roles.copied().toArray(Roles.Copy[]::new);
    this.extras = extras;
    this.counts = new long[bands.size()][Outcome.values().length];
    this.firstBadRows = new long[bands.size()];
    this.badCopies = new long[copies.length];
    Set<Integer> numbers =
        Stream.of(
                bands.stream().flatMap(PairedBand::columns),
                extras.stream(),
                Stream.ofNullable(roles.zSpec()))
            .flatMap(columns -> columns.map(ColumnRef::index))
            .collect(Collectors.toSet());
    Set<Integer> values =
        Stream.of(
                roles.copied().stream().map(Roles.Copy::source),
                Stream.ofNullable(roles.context()),
                bands.stream().flatMap(band -> Stream.ofNullable(band.quality().flag())))
            .flatMap(columns -> columns.map(ColumnRef::index))
            .collect(Collectors.toSet());
    try {
      this.cells = table.cells(numbers, values);
    } catch (IOException e) {
      throw InputFiles.failure(name, e);
    }
  }

  @Override
  public boolean hasNext() {
    try {
      if (!ahead && !ended) {
        ahead = cells.next();
        ended = !ahead;
      }
      return ahead;
    } catch (IOException e) {
      throw InputFiles.failure(name + " after row " + rowCount, e);
    }
  }

  @Override
  public CatalogueRow next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    ahead = false;
    rowCount++;
    try {
      ColumnRef zSpecColumn = roles.zSpec();
      double zSpec = zSpecColumn == null ? Double.NaN : number(zSpecColumn);
      double[] extraValues = extras.isEmpty() ? NO_EXTRAS : new double[extras.size()];
      for (int i = 0; i < extraValues.length; i++) {
        extraValues[i] = number(extras.get(i));
      }
      return new CatalogueRow(photometry(), Sentinels.redshift(zSpec), extraValues, copied());
    } catch (IOException e) {
      throw InputFiles.failure(name + ", row " + rowCount, e);
    }
  }

  @Override
  public String tally() {
    List<List<String>> table = new ArrayList<>();
    table.add(List.of("band", "missing", "undetected", "limits", "bad cells"));
    for (int b = 0; b < bands.size(); b++) {
      long[] count = counts[b];
      List<String> line = new ArrayList<>(List.of(bands.get(b).band().name()));
      for (Outcome outcome :
          List.of(Outcome.MISSING, Outcome.UNDETECTED, Outcome.LIMIT, Outcome.BAD)) {
        String first =
            outcome == Outcome.BAD && firstBadRows[b] > 0
                ? " (first in row " + firstBadRows[b] + ")"
                : "";
        line.add(Text.format("%,d%s", count[outcome.ordinal()], first));
      }
      table.add(line);
    }
    StringBuilder text =
        new StringBuilder(
            "Read " + Text.count(rowCount, "row") + " of " + name + ":\n" + Aligned.lines(table));
    String flagged =
        IntStream.range(0, bands.size())
            .filter(b -> bands.get(b).quality().flag() != null)
            .mapToObj(
                b ->
                    Text.format(
                        "%s %,d", bands.get(b).band().name(), counts[b][Outcome.FLAGGED.ordinal()]))
            .collect(Collectors.joining(", "));
    if (!flagged.isEmpty()) {
      text.append("\n  Left out for a failure flag: ").append(flagged);
    }
    for (int i = 0; i < copies.length; i++) {
      if (badCopies[i] > 0) {
        text.append(
            Text.format(
                "\n  %s: %s left blank, for not being numbers",
                copies[i].source().label(), Text.count(badCopies[i], "cell")));
      }
    }
    return text.toString();
  }

  @Override
  public void close() {
    try {
      cells.close();
    } catch (IOException e) {
      throw InputFiles.failure(name, e);
    }
  }

  private Photometry photometry() throws IOException {
    Measurement[] kinds = new Measurement[decoders.length];
    double[] fluxUjy = new double[decoders.length];
    double[] errorUjy = new double[decoders.length];
    long context = context();
    for (int b = 0; b < decoders.length; b++) {
      BandDecoder decoder = decoders[b];
      boolean masked =
          context > 0
              && bands.get(b).contextBit() >= 0
              && (context >>> Math.min(63, bands.get(b).contextBit()) & 1) == 0;
      Outcome outcome = masked ? Outcome.MISSING : decoder.read(cells);
      counts[b][outcome.ordinal()]++;
      kinds[b] = outcome.measurement();
      if (outcome.measurement() != Measurement.MISSING) {
        fluxUjy[b] = decoder.fluxUjy();
        errorUjy[b] = decoder.errorUjy();
      } else if (outcome == Outcome.BAD && firstBadRows[b] == 0) {
        firstBadRows[b] = rowCount;
      }
    }
    return new Photometry(kinds, fluxUjy, errorUjy);
  }

  private long context() throws IOException {
    ColumnRef column = roles.context();
    if (column == null) {
      return 0;
    }
    return cells.value(column.index()) instanceof Number mask
        ? mask.longValue()
        : (long) number(column);
  }

  private @Nullable Object[] copied() throws IOException {
    @Nullable Object[] values = new Object[copies.length];
    for (int i = 0; i < copies.length; i++) {
      ColumnRef source = copies[i].source();
      if (copies[i].asNumber()) {
        badCopies[i] +=
            cells.number(source.index(), source.element()) == TableCells.UNREADABLE ? 1 : 0;
        values[i] = number(source);
      } else {
        values[i] = cells.value(source.index());
      }
    }
    return values;
  }

  private double number(ColumnRef column) throws IOException {
    double value = cells.number(column.index(), column.element());
    return value == TableCells.UNREADABLE ? Double.NaN : value;
  }
}
