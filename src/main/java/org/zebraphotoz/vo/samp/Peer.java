package org.zebraphotoz.vo.samp;

/** Another client of the hub. */
public record Peer(String id, String name) {
  public boolean isCalled(String other) {
    return name.equalsIgnoreCase(other);
  }
}
