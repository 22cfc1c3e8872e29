package org.zebraphotoz.io.catalogue;

/** Whose files are read, and whose meaning their sentinels have. */
public enum Convention {
  ZEBRA,
  EAZY,
  LEPHARE,
  BPZ,
  ZEBRA1
}
