package org.zebraphotoz.vo;

/** When to ask a server for something that the cache may hold. */
public enum Fetch {
  /** Answers of services are reused; a plain URL is checked for changes. */
  AUTO,
  ALWAYS,
  NEVER
}
