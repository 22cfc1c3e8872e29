package org.zebraphotoz.learn.train;

import java.util.List;
import org.zebraphotoz.learn.TrainingGalaxy;
import org.zebraphotoz.model.Band;

/**
 * One catalogue to learn from. Its zero points and errors are its own.
 *
 * @param galaxies with photometry in these bands
 */
public record TrainingSurvey(String name, List<Band> bands, List<TrainingGalaxy> galaxies) {}
