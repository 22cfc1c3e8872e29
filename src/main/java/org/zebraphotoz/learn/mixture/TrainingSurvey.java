package org.zebraphotoz.learn.mixture;

import java.util.List;
import org.zebraphotoz.learn.TrainingGalaxy;
import org.zebraphotoz.model.Band;

/**
 * One catalogue to learn from. Its zero points and errors are its own.
 *
 * @param galaxies with photometry in these bands
 * @param galaxyNumbers for each, a number that it keeps in every survey; empty if none is in two
 */
public record TrainingSurvey(
    String name, List<Band> bands, List<TrainingGalaxy> galaxies, List<Integer> galaxyNumbers) {
  public TrainingSurvey(String name, List<Band> bands, List<TrainingGalaxy> galaxies) {
    this(name, bands, galaxies, List.of());
  }
}
