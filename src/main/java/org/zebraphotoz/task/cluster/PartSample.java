package org.zebraphotoz.task.cluster;

import java.io.Serializable;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.zebraphotoz.fit.likelihood.Measurement;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.learn.PhotometrySample;

/**
 * The objects that a {@link PhotometrySample} keeps of some parts, fit to send to another process.
 */
public final class PartSample implements Serializable {
  private static final long serialVersionUID = 1;

  private final Drawn[] drawn;

  private record Drawn(int part, Measurement[] kinds, double[] fluxUjy, double[] errorUjy)
      implements Serializable {
    Photometry photometry() {
      return new Photometry(kinds, fluxUjy, errorUjy);
    }
  }

  private PartSample(Stream<Drawn> drawn) {
    this.drawn = drawn.toArray(Drawn[]::new);
  }

  static PartSample of(int part, List<Photometry> objects) {
    return new PartSample(
        objects.stream()
            .map(each -> new Drawn(part, each.kinds(), each.fluxUjy(), each.errorUjy())));
  }

  /** Of two objects with the same fluxes a sample keeps the first, so earlier parts go first. */
  PartSample merge(PartSample other, PhotometrySample empty) {
    IdentityHashMap<Photometry, Drawn> sources = new IdentityHashMap<>();
    for (Drawn each :
        Stream.of(drawn, other.drawn)
            .flatMap(Stream::of)
            .sorted(Comparator.comparingInt(Drawn::part))
            .toList()) {
      Photometry photometry = each.photometry();
      sources.put(photometry, each);
      empty.offer(photometry);
    }
    return new PartSample(
        empty.objects().stream().map(kept -> Objects.requireNonNull(sources.get(kept))));
  }

  List<Photometry> objects() {
    return Stream.of(drawn).map(Drawn::photometry).toList();
  }
}
