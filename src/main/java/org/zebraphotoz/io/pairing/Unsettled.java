package org.zebraphotoz.io.pairing;

import java.util.List;
import java.util.function.Supplier;

/**
 * A table that can be read only with further parameters. Whoever catches it tries the proposals,
 * and tells the user those that work.
 */
public final class Unsettled extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** What is open. */
  public enum Matter {
    COLUMNS,
    /** Which curves belong to the columns. */
    FILTERS,
    /** The unit of a flux, which nothing but the user can give. */
    FLUX_UNIT
  }

  private final Matter matter;
  private final String band;
  private final String advice;
  private final transient Supplier<List<List<String>>> proposals;

  /**
   * @param band the one at fault; empty if there is no such one
   * @param fault whole sentences
   * @param proposals each a list of name=value words
   * @param advice sentences that follow the proposals, and hold without them
   */
  public Unsettled(
      Matter matter, String band, String fault, List<List<String>> proposals, String advice) {
    this(matter, band, fault, () -> proposals, advice);
  }

  /** For proposals that are costly to make, since most faults are met in trials and go unseen. */
  Unsettled(
      Matter matter,
      String band,
      String fault,
      Supplier<List<List<String>>> proposals,
      String advice) {
    super(fault);
    this.matter = matter;
    this.band = band;
    this.proposals = proposals;
    this.advice = advice;
  }

  public Matter matter() {
    return matter;
  }

  public String band() {
    return band;
  }

  public List<List<String>> proposals() {
    return proposals.get();
  }

  public String advice() {
    return advice;
  }
}
