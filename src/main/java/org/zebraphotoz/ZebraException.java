package org.zebraphotoz;

/** Bad input or use. The message names the file, the place and the fix, and suits an end user. */
public final class ZebraException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  ZebraException(RuntimeException cause) {
    super(cause.getMessage(), cause);
  }
}
