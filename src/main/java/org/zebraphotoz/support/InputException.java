package org.zebraphotoz.support;

/** Bad input or use. The message is for the user: it names the file, the place and the fix. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public InputException(String message) {
    super(Secrets.hide(message));
  }

  public InputException(String message, Throwable cause) {
    super(Secrets.hide(message), cause);
  }
}
