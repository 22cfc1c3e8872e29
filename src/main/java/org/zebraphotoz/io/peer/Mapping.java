package org.zebraphotoz.io.peer;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.catalogue.ColumnRef;
import org.zebraphotoz.io.catalogue.FluxUnit;
import org.zebraphotoz.io.catalogue.Roles;
import org.zebraphotoz.io.catalogue.Sentinels;
import org.zebraphotoz.io.curve.FilterSource;
import org.zebraphotoz.spectra.Response;

/**
 * What a catalogue's own files say about how to read it.
 *
 * @param unit null if they do not say
 * @param response of filters whose own file does not say
 */
public record Mapping(
    List<MappedBand> bands,
    Map<Roles.Role, ColumnRef> roles,
    @Nullable ColumnRef context,
    @Nullable FluxUnit unit,
    Response response,
    Sentinels sentinels) {
  /** A catalogue with no files of its own, whose columns are found by their names. */
  public static Mapping of(List<FilterSource> filters) {
    return new Mapping(
        filters.stream().map(MappedBand::of).toList(),
        Map.of(),
        null,
        null,
        Response.PHOTON,
        Sentinels.USUAL);
  }
}
