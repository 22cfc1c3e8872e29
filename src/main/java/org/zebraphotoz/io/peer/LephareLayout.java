package org.zebraphotoz.io.peer;

/** The order of a LePHARE catalogue's values (M) and errors (E). */
public enum LephareLayout {
  MEME,
  MMEE
}
