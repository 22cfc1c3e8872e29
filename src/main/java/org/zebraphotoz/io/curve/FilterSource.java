package org.zebraphotoz.io.curve;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.zebraphotoz.spectra.Response;
import org.zebraphotoz.support.Progress;

/**
 * A filter that is on offer. Its curve is read only if the band is used.
 *
 * @param aliases other names that the band's columns may go by
 */
public record FilterSource(String name, List<String> aliases, Supplier<CurveFile> reader) {
  public static FilterSource of(String name, List<String> aliases, Path file, Progress progress) {
    return new FilterSource(name, aliases, () -> CurveFile.read(file, file.toString(), progress));
  }

  /** The same filter, with a response for the case that its file names none. */
  public FilterSource withDefault(Response response) {
    return new FilterSource(
        name,
        aliases,
        () -> {
          CurveFile file = reader.get();
          return new CurveFile(
              file.name(),
              file.wavelengths(),
              file.values(),
              file.unitA(),
              file.density(),
              Objects.requireNonNullElse(file.response(), response));
        });
  }
}
