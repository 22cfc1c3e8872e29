package org.zebraphotoz.task.cluster;

import java.io.Serializable;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.zebraphotoz.fit.likelihood.CataloguedClass;
import org.zebraphotoz.fit.likelihood.Measurement;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.learn.PhotometrySample;
import org.zebraphotoz.task.fitting.SampleKind;

/**
 * The objects that a {@link PhotometrySample} keeps of some parts, fit to send to another process.
 */
public final class PartSample implements Serializable {
  private static final long serialVersionUID = 1;

  private final SampleKind kind;
  private final Drawn[] drawn;

  private record Drawn(
      int part,
      Measurement[] kinds,
      double[] fluxUjy,
      double[] errorUjy,
      CataloguedClass catalogued)
      implements Serializable {
    Photometry photometry() {
      return new Photometry(kinds, fluxUjy, errorUjy, catalogued);
    }
  }

  private PartSample(SampleKind kind, Stream<Drawn> drawn) {
    this.kind = kind;
    this.drawn = drawn.toArray(Drawn[]::new);
  }

  static PartSample of(SampleKind kind, int part, List<Photometry> objects) {
    return new PartSample(
        kind,
        objects.stream()
            .map(
                each ->
                    new Drawn(
                        part, each.kinds(), each.fluxUjy(), each.errorUjy(), each.catalogued())));
  }

  /** Of two objects with the same fluxes a sample keeps the first, so earlier parts go first. */
  PartSample merge(PartSample other, int seed) {
    PhotometrySample empty = kind.empty(seed);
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
        kind, empty.objects().stream().map(kept -> Objects.requireNonNull(sources.get(kept))));
  }

  List<Photometry> objects() {
    return Stream.of(drawn).map(Drawn::photometry).toList();
  }
}
