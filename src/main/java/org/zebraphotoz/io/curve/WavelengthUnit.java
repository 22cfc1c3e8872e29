package org.zebraphotoz.io.curve;

/** A unit of wavelength that users can name. */
public enum WavelengthUnit {
  ANGSTROM(1),
  NM(10),
  MICRON(1e4);

  private final double angstroms;

  WavelengthUnit(double angstroms) {
    this.angstroms = angstroms;
  }

  public double angstroms() {
    return angstroms;
  }
}
