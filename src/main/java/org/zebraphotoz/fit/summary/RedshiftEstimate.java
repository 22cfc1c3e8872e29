package org.zebraphotoz.fit.summary;

import org.zebraphotoz.support.Interval;

/** The redshift to use, and its 68% and 95% intervals. */
public record RedshiftEstimate(double z, Interval within68, Interval within95) {}
