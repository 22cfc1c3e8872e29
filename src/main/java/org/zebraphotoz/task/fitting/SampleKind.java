package org.zebraphotoz.task.fitting;

import java.util.List;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.io.catalogue.Catalogue;
import org.zebraphotoz.learn.PhotometrySample;
import org.zebraphotoz.learn.adapt.Adaptation;
import org.zebraphotoz.learn.paper.PriorIteration;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.task.input.Passes;

/** The bounded, seeded samples of a catalogue that a fit may learn from. */
public enum SampleKind {
  ADAPTATION("Sampling the catalogue"),
  PRIOR("Sampling for the prior");

  private final String stage;

  SampleKind(String stage) {
    this.stage = stage;
  }

  public PhotometrySample empty(int seed) {
    return this == PRIOR
        ? new PhotometrySample(PriorIteration.SAMPLE_SIZE, seed)
        : Adaptation.newSample(seed);
  }

  public List<Photometry> of(Catalogue catalogue, int seed, Progress progress) {
    PhotometrySample sample = empty(seed);
    Passes.read(progress, catalogue, stage, List.of(), row -> sample.offer(row.photometry()));
    return sample.objects();
  }
}
