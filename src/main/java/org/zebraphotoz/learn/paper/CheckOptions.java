package org.zebraphotoz.learn.paper;

import java.util.List;

/**
 * What a photometry check fits.
 *
 * @param orders each band's polynomial order
 * @param reference the band that is left as it is, since a shift of all bands changes no fit
 * @param atSpectroscopicZ otherwise the redshifts are fitted too
 */
public record CheckOptions(
    List<Integer> orders, int reference, boolean atSpectroscopicZ, int maxPasses) {}
