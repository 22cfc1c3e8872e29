package org.zebraphotoz.fit.summary;

import org.zebraphotoz.support.Interval;

/** The extent in redshift and type of a two-parameter confidence region. */
public record ConfidenceRegion(Interval z, Interval type) {}
