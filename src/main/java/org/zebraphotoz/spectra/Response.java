package org.zebraphotoz.spectra;

/** What a filter curve measures the transmission of. */
public enum Response {
  PHOTON,
  ENERGY
}
