package org.zebraphotoz.vo;

/** A survey whose bands are listed in the packaged definitions. */
public enum Survey {
  COSMOS,
  LSST,
  SDSS,
  HSC,
  DES,
  EUCLID,
  JWST
}
