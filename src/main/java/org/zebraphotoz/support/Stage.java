package org.zebraphotoz.support;

import org.jspecify.annotations.Nullable;

/**
 * How far one stage of a run has come, and how fast. Times are those of {@link System#nanoTime}.
 *
 * @param total negative where it is not known
 * @param firstDone how far it had come at its first report, from which the rate is measured
 */
public record Stage(
    String name, long done, long total, long nanos, long firstDone, long firstNanos) {
  /** The state after a report. Another name, or a step back, starts a new stage. */
  public static Stage after(
      @Nullable Stage before, String name, long done, long total, long nanos) {
    return before != null && before.name.equals(name) && done >= before.done
        ? new Stage(name, done, total, nanos, before.firstDone, before.firstNanos)
        : new Stage(name, done, total, nanos, done, nanos);
  }

  public double seconds(long nowNanos) {
    return (nowNanos - firstNanos) / 1e9;
  }

  /** From 0 to 1, and 0 where the total is not known. */
  public double share() {
    return total <= 0 ? 0 : Math.min(1, (double) done / total);
  }

  /** As "25% 1,000 of 4,000, 500/s, 0:06 left", or with the time spent where that is unknown. */
  public String figures(long nowNanos) {
    double perSecond = nanos > firstNanos ? (done - firstDone) / seconds(nanos) : 0;
    String count =
        total > 0
            ? Text.format("%d%% %,d of %,d", (int) (100 * share()), done, total)
            : done == 0 ? "" : Text.format("%,d", done);
    String rate =
        perSecond == 0 ? "" : Text.format(perSecond < 10 ? ", %.2f/s" : ", %,.0f/s", perSecond);
    double left = (total - done) / perSecond - (nowNanos - nanos) / 1e9;
    return count
        + rate
        + (count.isEmpty() ? "" : ", ")
        + (total > 0 && perSecond > 0
            ? clock(Math.max(1, left)) + " left"
            : clock(seconds(nowNanos)) + " so far");
  }

  private static String clock(double seconds) {
    long whole = Math.round(seconds);
    return whole < 3600
        ? Text.format("%d:%02d", whole / 60, whole % 60)
        : Text.format("%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
  }
}
