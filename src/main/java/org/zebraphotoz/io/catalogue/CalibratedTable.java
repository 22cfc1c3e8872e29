package org.zebraphotoz.io.catalogue;

import java.io.IOException;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.likelihood.Measurement;
import org.zebraphotoz.io.CellRows;
import org.zebraphotoz.io.TableCells;
import org.zebraphotoz.io.catalogue.BandDecoder.Outcome;
import org.zebraphotoz.io.table.TableFile;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.Calibration;
import org.zebraphotoz.spectra.Magnitudes;
import uk.ac.starlink.table.AbstractStarTable;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.RowSequence;
import uk.ac.starlink.table.Tables;

/** A catalogue's whole table, with calibrations applied to its photometry as it is read. */
final class CalibratedTable extends AbstractStarTable {
  private final TableFile table;
  private final List<PairedBand> bands = new ArrayList<>();
  private final List<Calibration> calibrations = new ArrayList<>();
  private final List<PairedBand> sharingLimits;
  private final Sentinels sentinels;
  private final ColumnInfo[] infos;
  private final Set<Integer> changed = new HashSet<>();

  CalibratedTable(
      TableFile table, List<PairedBand> all, Sentinels sentinels, List<Band> calibrated) {
    this.table = table;
    this.sentinels = sentinels;
    this.sharingLimits = all.stream().filter(band -> band.sharesLimitColumn(all)).toList();
    this.infos = Tables.getColumnInfos(table);
    for (PairedBand columns : all) {
      for (Band band : calibrated) {
        if (band.name().equals(columns.band().name())
            && !band.calibration().coefficientsMag().isEmpty()) {
          bands.add(columns);
          calibrations.add(band.calibration());
          columns.columns().forEach(column -> changed.add(column.index()));
        }
      }
    }
    for (int column : changed) {
      infos[column] = floating(infos[column]);
    }
    setName(table.getName());
    getParameters().addAll(table.getParameters());
  }

  @Override
  public int getColumnCount() {
    return infos.length;
  }

  @Override
  public long getRowCount() {
    return table.getRowCount();
  }

  @Override
  public ColumnInfo getColumnInfo(int column) {
    return infos[column];
  }

  @Override
  public RowSequence getRowSequence() throws IOException {
    Set<Integer> all = IntStream.range(0, infos.length).boxed().collect(Collectors.toSet());
    return new CellRows(new Calibrated(table.cells(changed, all)), infos.length);
  }

  /** Integers and text become doubles, and lose the scaling that they were stored with. */
  private static ColumnInfo floating(ColumnInfo stored) {
    ColumnInfo info = new ColumnInfo(stored);
    info.setAuxData(new ArrayList<>());
    if (stored.getContentClass() != Float.class) {
      info.setContentClass(stored.isArray() ? double[].class : Double.class);
      info.setElementSize(-1);
    }
    return info;
  }

  private final class Calibrated implements TableCells {
    private final TableCells source;
    private final List<BandDecoder> decoders =
        bands.stream().map(band -> new BandDecoder(band, sentinels)).toList();
    private final Map<Integer, double[]> numbers = new HashMap<>();

    Calibrated(TableCells source) {
      this.source = source;
    }

    @Override
    public boolean next() throws IOException {
      if (!source.next()) {
        return false;
      }
      for (int column : changed) {
        Object cell = infos[column].isArray() ? source.value(column) : null;
        double[] elements = new double[cell == null ? 1 : Array.getLength(cell)];
        for (int i = 0; i < elements.length; i++) {
          double number = source.number(column, i);
          elements[i] = number == UNREADABLE ? Double.NaN : number;
        }
        numbers.put(column, elements);
      }
      for (int b = 0; b < bands.size(); b++) {
        apply(bands.get(b), decoders.get(b), calibrations.get(b));
      }
      return true;
    }

    @Override
    public double number(int column, int element) throws IOException {
      double[] elements = numbers.get(column);
      return elements == null ? source.number(column, element) : elements[element];
    }

    @Override
    public @Nullable Object value(int column) throws IOException {
      double[] elements = numbers.get(column);
      if (elements == null) {
        return source.value(column);
      } else if (infos[column].isArray()) {
        return elements;
      } else if (infos[column].getContentClass() == Float.class) {
        return (float) elements[0];
      }
      return elements[0];
    }

    @Override
    public void close() throws IOException {
      source.close();
    }

    private void apply(PairedBand band, BandDecoder decoder, Calibration calibration)
        throws IOException {
      Outcome outcome = decoder.read(source);
      if (outcome.measurement() == Measurement.MISSING) {
        return;
      }
      double offsetMag = calibration.offsetMag(Magnitudes.fromUjy(decoder.fluxUjy()));
      double factor = Magnitudes.fluxRatio(offsetMag);
      FluxUnit unit = band.unit();
      double fluxUjy = decoder.fluxUjy();
      boolean asinh = unit.kind() == FluxUnit.Kind.ASINH;
      // An undetected magnitude keeps its 99; its depth moves instead.
      boolean depthOnly = unit.isMagnitude() && outcome == Outcome.UNDETECTED;
      if (!unit.isMagnitude()) {
        change(band.value(), value -> value * factor);
      } else if (!depthOnly) {
        change(
            band.value(),
            value -> asinh ? unit.asinhOf(fluxUjy * factor) : value + offsetMag / unit.scale());
      } else if (BandDecoder.isDepth(band.quality().limitMag(source))) {
        if (band.quality().limit() instanceof ErrorSource.Column limit
            && !sharingLimits.contains(band)) {
          change(limit.column(), depth -> depth + offsetMag);
        }
        return;
      }
      if (band.error() instanceof ErrorSource.Column error && outcome != Outcome.LIMIT) {
        if (!band.errorUnit().isMagnitude()) {
          scale(error, factor);
        } else if (depthOnly) {
          change(error.column(), depth -> depth + offsetMag);
        } else if (asinh) {
          scale(
              error, factor * unit.ujyPerAsinhMag(fluxUjy) / unit.ujyPerAsinhMag(fluxUjy * factor));
        }
      }
    }

    private void scale(ErrorSource.Column error, double factor) throws IOException {
      change(
          error.column(),
          value -> error.inverseVariance() ? value / (factor * factor) : value * factor);
    }

    private void change(ColumnRef column, DoubleUnaryOperator function) throws IOException {
      double[] elements = Objects.requireNonNull(numbers.get(column.index()));
      elements[column.element()] =
          function.applyAsDouble(source.number(column.index(), column.element()));
    }
  }
}
