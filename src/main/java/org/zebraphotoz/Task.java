package org.zebraphotoz;

/** The tasks of the command line. Later releases may add more. */
public enum Task {
  /** Estimates redshifts. */
  FIT,
  /** Learns all that spectroscopic redshifts can teach. */
  TRAIN,
  /** Finds calibration errors. */
  PHOTCHECK,
  /** Corrects the shapes of templates. */
  OPTIMIZE,
  /** Measures a result against true redshifts. */
  SCORE,
  /** Draws a result or a model as an HTML page. */
  REPORT,
  /** Describes a catalogue, filters, templates or a model. */
  INSPECT,
  /** Tabulates K-corrections. */
  KCORR,
  /** Draws a mock catalogue. */
  SIMULATE,
  /** Serves programs at the SAMP hub, until its window is closed or its thread interrupted. */
  SAMP,
  /** Draws galaxies' fits, or figures of a report, as PDF, SVG or PNG. */
  PLOT
}
