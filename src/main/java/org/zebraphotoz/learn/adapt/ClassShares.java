package org.zebraphotoz.learn.adapt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.fit.summary.Classification;
import org.zebraphotoz.model.ObjectClass;

/**
 * Learns the share of each class by magnitude, by expectation-maximisation of a mixture's weights:
 *
 * <pre>share(k | m) = (found(k, m) + n share(k)) / (found(m) + n),</pre>
 *
 * where "found" sums the objects' posterior probabilities in a Gaussian kernel. Galaxies are the
 * last class.
 */
final class ClassShares {
  private static final int PASSES = 30;
  private static final double WIDTH_MAG = 0.5;

  /** The n above, which also draws the overall shares towards the model's. */
  private static final double PSEUDO_COUNT = 5;

  /** No class is made rarer than this, so that its few members can still be found. */
  private static final double LEAST_SHARE = 0.002;

  private final List<ObjectClass> start;
  private final Set<ObjectClass.Kind> held;
  private final List<Evidence> objects;
  private List<ObjectClass> classes;

  /** One object, and how it fits as each class. */
  record Evidence(Photometry photometry, Classification classification) {}

  ClassShares(List<ObjectClass> start, Set<ObjectClass.Kind> held, List<Evidence> objects) {
    this.start = start;
    this.held = held;
    this.objects = objects;
    this.classes = start;
    for (int pass = 0; pass < PASSES && !objects.isEmpty(); pass++) {
      pass();
    }
  }

  List<ObjectClass> classes() {
    return classes;
  }

  /** Each object with its probability of being of a class: systematic sampling, in their order. */
  List<Photometry> members(int objectClass) {
    List<Photometry> members = new ArrayList<>();
    double due = 0.5;
    for (Evidence object : objects) {
      due += probabilities(object)[objectClass];
      if (due >= 1) {
        members.add(object.photometry());
        due--;
      }
    }
    return members;
  }

  /** All 0 if no class that is possible fits. */
  private double[] probabilities(Evidence object) {
    double mag = object.classification().mag();
    double[] priors =
        object
            .photometry()
            .catalogued()
            .priors(classes, classes.stream().mapToDouble(each -> each.shareAt(mag)).toArray());
    double[] probabilities =
        Classification.probabilities(priors, object.classification().lnEvidences());
    return Double.isNaN(probabilities[0]) ? new double[priors.length] : probabilities;
  }

  private void pass() {
    int count = start.size() + 1;
    double[][] found = new double[ObjectClass.SHARE_MAGNITUDES][count];
    double[] all = new double[count];
    for (Evidence object : objects) {
      double[] probabilities = probabilities(object);
      double[] row = found[ObjectClass.nearestShare(object.classification().mag())];
      for (int k = 0; k < count; k++) {
        row[k] += probabilities[k];
        all[k] += probabilities[k];
      }
    }
    double galaxyPrior = 1 - start.stream().mapToDouble(ObjectClass::prior).sum();
    Arrays.setAll(
        all, k -> all[k] + PSEUDO_COUNT * (k < start.size() ? start.get(k).prior() : galaxyPrior));
    double[] overall = shares(all);
    List<double[]> byMag =
        IntStream.range(0, found.length)
            .mapToObj(m -> shares(smoothed(found, m, overall)))
            .toList();
    classes =
        IntStream.range(0, start.size())
            .mapToObj(
                k ->
                    isHeld(k)
                        ? start.get(k)
                        : start
                            .get(k)
                            .withShares(
                                overall[k], byMag.stream().map(shares -> shares[k]).toList()))
            .toList();
  }

  private static double[] smoothed(double[][] found, int at, double[] overall) {
    double[] counts = Arrays.stream(overall).map(share -> PSEUDO_COUNT * share).toArray();
    for (int m = 0; m < found.length; m++) {
      double weight =
          Math.exp(
              -0.5 * Math.pow((ObjectClass.shareMag(m) - ObjectClass.shareMag(at)) / WIDTH_MAG, 2));
      for (int k = 0; k < counts.length; k++) {
        counts[k] += weight * found[m][k];
      }
    }
    return counts;
  }

  /** Divides what the held classes leave among the others, by their counts. */
  private double[] shares(double[] counts) {
    double least = LEAST_SHARE * Arrays.stream(counts).sum();
    double left = 1;
    double free = 0;
    for (int k = 0; k < counts.length; k++) {
      left -= isHeld(k) ? start.get(k).prior() : 0;
      free += isHeld(k) ? 0 : Math.max(least, counts[k]);
    }
    double scale = left / free;
    return IntStream.range(0, counts.length)
        .mapToDouble(k -> isHeld(k) ? start.get(k).prior() : scale * Math.max(least, counts[k]))
        .toArray();
  }

  private boolean isHeld(int k) {
    return k < start.size() && held.contains(start.get(k).kind());
  }
}
