package org.zebraphotoz.io.catalogue;

import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.likelihood.Photometry;

/**
 * One object of a catalogue.
 *
 * @param photometry in microjansky, without calibration or floor
 * @param zSpec NaN if absent, or a stand-in such as -1 or 99
 * @param extras the further numbers asked for; NaN where blank
 * @param copied the values of {@link Catalogue#copiedColumns}
 */
public record CatalogueRow(
    Photometry photometry, double zSpec, double[] extras, @Nullable Object[] copied) {}
