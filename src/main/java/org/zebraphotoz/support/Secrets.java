package org.zebraphotoz.support;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** Keeps passwords and tokens out of messages, headers and the cache. Thread-safe. */
public final class Secrets {
  private static final String HIDDEN = "***";

  /** A shorter secret could be part of any word. */
  private static final int MIN_REMEMBERED_CHARS = 6;

  /** The second form is a password with a character that should have been escaped. */
  private static final Pattern USER_INFO =
      Pattern.compile(
          "(://|proxy=(?!\\w+://))(?:[^\\s/?#]*@|[^\\s/:@\\[]+:(?!\\d+\\b)[^@\\n]{0,200}@)");

  private static final Pattern QUERY_VALUE =
      Pattern.compile(
          "(?i)([?&;](?:[\\w.-]*(?:token|password|passwd|secret|signature|credential|api[_-]?key)"
              + "|pwd|sig|auth|key)=)[^&#\\s'\"]*[^&#\\s'\".,:]");

  private static final Set<String> REMEMBERED = ConcurrentHashMap.newKeySet();

  private Secrets() {}

  /** Has a secret hidden wherever it turns up from now on, as in a server's answer. */
  public static void remember(String secret) {
    if (secret.length() >= MIN_REMEMBERED_CHARS) {
      REMEMBERED.add(secret);
    }
  }

  /** Text with stars for the login of any URL, for its keys, and for what was remembered. */
  public static String hide(String text) {
    String hidden = USER_INFO.matcher(text).replaceAll("$1" + HIDDEN + "@");
    hidden = QUERY_VALUE.matcher(hidden).replaceAll("$1" + HIDDEN);
    for (String secret : REMEMBERED) {
      hidden = hidden.replace(secret, HIDDEN);
    }
    return hidden;
  }

  /** Passes on notes with their secrets hidden. */
  public static Progress hiding(Progress progress) {
    return new Progress() {
      @Override
      public void note(String message) {
        progress.note(hide(message));
      }

      @Override
      public void advance(String stage, long done, long total) {
        progress.advance(stage, done, total);
      }
    };
  }
}
