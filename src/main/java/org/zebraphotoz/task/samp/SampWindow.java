package org.zebraphotoz.task.samp;

/** The window of the samp task, found through {@link java.util.ServiceLoader}. */
public interface SampWindow {
  /**
   * Shows the window, and returns when the user has closed it. The server has been started, and the
   * caller closes it. Not called on Swing's thread, nor without a display.
   */
  void show(SampServer server) throws InterruptedException;
}
