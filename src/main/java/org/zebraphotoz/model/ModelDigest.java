package org.zebraphotoz.model;

import java.lang.reflect.RecordComponent;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.model.prior.TabulatedPrior;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.spectra.Passband;
import org.zebraphotoz.support.SinceFormat2;
import org.zebraphotoz.support.Text;

/** A checksum of all that a model's results depend on, wherever the model came from. */
public final class ModelDigest {
  private final CRC32 checksum = new CRC32();

  /** Summed where format 1 holds it, after the prior's magnitudes. */
  private Optional<TrainingRange> rangeOfPrior = Optional.empty();

  private ModelDigest() {}

  public static String of(Model model) {
    ModelDigest digest = new ModelDigest();
    digest.add(model);
    return Text.format("%08x", digest.checksum.getValue());
  }

  private void add(@Nullable Object value) {
    if (value instanceof Model model) {
      rangeOfPrior = model.trainingRangeOfPrior();
      addParts(
          (rangeOfPrior.isPresent() ? model.withTrainingRange(null) : model)
              .withProvenance(Provenance.NONE));
    } else if (value instanceof TabulatedPrior.Dependence dependence) {
      addParts(dependence);
      rangeOfPrior.ifPresent(
          range ->
              add(
                  new double[] {
                    range.brightestMag(), range.faintestMag(), range.zMin(), range.zMax()
                  }));
    } else if (value instanceof Record record) {
      addParts(record);
    } else if (value instanceof List<?> list) {
      list.forEach(this::add);
    } else if (value instanceof Object[] array) {
      add(List.of(array));
    } else if (value instanceof Passband passband) {
      add(passband.photonResponse());
    } else if (value instanceof Curve curve) {
      add(List.of(curve.wavelengthsA(), curve.values()));
    } else if (value instanceof double[] numbers) {
      ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * numbers.length);
      bytes.asDoubleBuffer().put(numbers);
      checksum.update(bytes);
    } else if (value instanceof float[] numbers) {
      add(IntStream.range(0, numbers.length).mapToDouble(i -> numbers[i]).toArray());
    } else if (value instanceof Number number) {
      add(new double[] {number.doubleValue()});
    } else {
      checksum.update((value + "\n").getBytes(StandardCharsets.UTF_8));
    }
  }

  /** Walks a record by reflection, so that a setting added to the model cannot be forgotten. */
  private void addParts(Record record) {
    for (RecordComponent component : record.getClass().getRecordComponents()) {
      try {
        Object part = component.getAccessor().invoke(record);
        boolean absent = part == null || part.equals(List.of());
        if (!(absent && component.isAnnotationPresent(SinceFormat2.class))) {
          add(part);
        }
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("A model holds a record that is not public", e);
      }
    }
  }
}
