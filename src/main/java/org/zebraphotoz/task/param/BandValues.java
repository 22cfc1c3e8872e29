package org.zebraphotoz.task.param;

import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;

/**
 * What was given for a parameter whose name ends in ".X".
 *
 * @param byBand in the order given
 */
public record BandValues<T>(Parameter<T> parameter, Map<String, T> byBand) {
  public Optional<T> find(String band) {
    return Optional.ofNullable(byBand.get(band));
  }

  /** The values, refusing one for a band that is not among those named. */
  public Map<String, T> among(Collection<String> bands) {
    for (String band : byBand.keySet()) {
      if (!bands.contains(band)) {
        throw new InputException(
            Text.format(
                "%s names no band in use. The bands are %s.%s",
                parameter.nameFor(band), String.join(", ", bands), Text.suggestion(band, bands)));
      }
    }
    return byBand;
  }
}
