package org.zebraphotoz.fit.likelihood;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.zebraphotoz.model.ObjectClass;

/**
 * What a catalogue itself says of an object's class: probabilities before its colours are looked
 * at, each NaN if it is not given.
 *
 * @param pointLike that it is either a star or an AGN; if this is given, the others are not
 */
public record CataloguedClass(double star, double agn, double pointLike) implements Serializable {
  public static final CataloguedClass UNKNOWN =
      new CataloguedClass(Double.NaN, Double.NaN, Double.NaN);

  /**
   * The object's prior for each class, and last for galaxies. What is not given is divided as the
   * shares are.
   *
   * @param shares of the objects like this one, for each class
   */
  public double[] priors(List<ObjectClass> classes, double[] shares) {
    int count = classes.size();
    double others = Arrays.stream(shares).sum();
    double[] priors = Arrays.copyOf(shares, count + 1);
    priors[count] = 1 - others;
    if (!Double.isNaN(pointLike)) {
      Arrays.setAll(priors, k -> k < count ? pointLike * shares[k] / others : 1 - pointLike);
      return priors;
    }
    double[] given = new double[count + 1];
    Arrays.setAll(
        given,
        k -> k == count ? Double.NaN : classes.get(k).kind() == ObjectClass.Kind.STAR ? star : agn);
    if (Arrays.stream(given).allMatch(Double::isNaN)) {
      return priors;
    }
    double taken = Arrays.stream(given).filter(value -> !Double.isNaN(value)).sum();
    double free =
        IntStream.rangeClosed(0, count)
            .filter(k -> Double.isNaN(given[k]))
            .mapToDouble(k -> priors[k])
            .sum();
    Arrays.setAll(
        priors,
        k ->
            Double.isNaN(given[k])
                ? Math.max(0, 1 - taken) * priors[k] / free
                : given[k] / Math.max(1, taken));
    return priors;
  }
}
