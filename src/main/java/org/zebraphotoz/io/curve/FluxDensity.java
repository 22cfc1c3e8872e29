package org.zebraphotoz.io.curve;

/** What a spectrum's values are: flux per unit of wavelength, or of frequency. */
public enum FluxDensity {
  FLAMBDA,
  FNU
}
