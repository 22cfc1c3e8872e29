package org.zebraphotoz;

/** Hears how a run is going. It is called on the thread that started the run. */
@FunctionalInterface
public interface Monitor {
  /**
   * Receives something that the user should know. The wording may change between releases.
   *
   * @param message one or more lines
   */
  void note(String message);

  /**
   * Receives how far a stage has come; by default, ignores it.
   *
   * @param stage a few words, the same throughout the stage
   * @param done how many items are done
   * @param total how many there are, or a negative number if that is not known
   */
  default void progress(String stage, long done, long total) {}
}
