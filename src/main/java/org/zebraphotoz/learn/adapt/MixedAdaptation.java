package org.zebraphotoz.learn.adapt;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.zebraphotoz.fit.Engine;
import org.zebraphotoz.fit.FitDetail;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.learn.ParallelFits;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.ObjectClass;
import org.zebraphotoz.model.prior.Prior;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Quantiles;
import org.zebraphotoz.support.Workers;

/**
 * Adapts a model together with its library, stars and AGN.
 *
 * <ol>
 *   <li>The sample is classified, and {@link Adaptation} is given the galaxies among it.
 *   <li>The library and the classes take from that only what is a fault of single bands.
 *   <li>The sample is classified again, which gives each class's share by magnitude.
 *   <li>The AGN among it give the AGN model its own errors.
 * </ol>
 */
public final class MixedAdaptation {
  /** Each object is fitted as every class, twice, so fewer are taken than for galaxies alone. */
  private static final int MOST_OBJECTS = 3000;

  /** A fault of a band is larger than this, and than this many times the band's floor. */
  private static final double LEAST_FAULT_MAG = 0.1;

  private static final double LEAST_FAULT_FLOORS = 3;

  /**
   * The adapted model.
   *
   * @param galaxies empty if too few of the objects are galaxies
   * @param classified how many objects the classes' shares were learned from; 0 if they were not
   */
  public record Result(Model model, Optional<Adaptation.Result> galaxies, int classified) {}

  private MixedAdaptation() {}

  /**
   * As {@link Adaptation#run}.
   *
   * @param heldShares the classes whose shares stay as they are. The others' are part of the prior.
   */
  public static Result run(
      Engine given,
      Prior prior,
      List<Photometry> sample,
      Adaptation.Options options,
      Set<ObjectClass.Kind> heldShares,
      Workers workers,
      Progress progress) {
    Model model = given.grid().model();
    int classCount = model.objectClasses().size();
    boolean classifies = classCount > 0 && sample.size() >= Adaptation.MIN_GALAXIES;
    List<Photometry> objects =
        classifies ? sample.subList(0, Math.min(sample.size(), MOST_OBJECTS)) : sample;
    Optional<Adaptation.Result> galaxies =
        Adaptation.run(
            given,
            prior,
            classifies
                ? classify(given.withPrior(prior), objects, heldShares, workers).members(classCount)
                : objects,
            options,
            workers,
            progress);
    Model adapted = galaxies.map(result -> withInnerBands(model, result)).orElse(model);
    if (!classifies) {
      return new Result(adapted, galaxies, 0);
    }

    boolean adaptsPrior = options.parts().contains(Adaptation.Part.PRIOR);
    Engine engine =
        given
            .withModel(adapted)
            .withPrior(
                adaptsPrior && galaxies.isPresent()
                    ? Objects.requireNonNull(adapted.prior())
                    : prior);
    ClassShares shares = classify(engine, objects, heldShares, workers);
    List<ObjectClass> classes =
        new ArrayList<>(adaptsPrior ? shares.classes() : adapted.objectClasses());
    for (int k = 0; k < classCount; k++) {
      classes.set(
          k,
          withOwnErrors(
              classes.get(k), engine.classEngines().get(k), shares.members(k), options, workers));
    }
    return new Result(
        adapted.withObjectClasses(classes),
        galaxies,
        adaptsPrior && heldShares.size() < classCount ? objects.size() : 0);
  }

  private static ClassShares classify(
      Engine engine, List<Photometry> objects, Set<ObjectClass.Kind> held, Workers workers) {
    List<ClassShares.Evidence> evidence =
        ParallelFits.map(
            engine,
            objects,
            workers,
            (fitter, each) ->
                new ClassShares.Evidence(
                    each,
                    fitter.fit(each, Set.of(FitDetail.CLASSIFICATION)).details().classification()));
    return new ClassShares(engine.grid().model().objectClasses(), held, evidence);
  }

  private static ObjectClass withOwnErrors(
      ObjectClass objectClass,
      Engine engine,
      List<Photometry> members,
      Adaptation.Options options,
      Workers workers) {
    Model own = objectClass.model();

    if (own == null
        || objectClass.kind() != ObjectClass.Kind.AGN
        || !options.parts().contains(Adaptation.Part.ERRORS)) {
      return objectClass;
    }
    Adaptation.Options errors =
        new Adaptation.Options(
            Set.of(Adaptation.Part.ERRORS), options.heldZeroPoints(), options.heldErrors());
    return Adaptation.run(
            engine, objectClass.redshiftPrior(), members, errors, workers, Progress.SILENT)
        .map(result -> objectClass.withModel(own.withBands(result.model().bands())))
        .orElse(objectClass);
  }

  /**
   * The adapted model, whose library and classes have bands of their own. The galaxies' floors are
   * mostly what their own templates miss by, which is no error of the library's; the classes share
   * them, or galaxies would win by having the wider errors.
   */
  private static Model withInnerBands(Model before, Adaptation.Result result) {
    double[] faultsMag = faultsMag(result.bands());
    List<Band> forLibrary = new ArrayList<>();
    List<Band> forClasses = new ArrayList<>();
    for (int b = 0; b < faultsMag.length; b++) {
      Band old = before.bands().get(b);
      Band adapted = result.bands().get(b).band();
      Band band =
          old.withCalibration(
              old.calibration()
                  .shifted(0, faultsMag[b])
                  .withErrorScale(
                      Math.max(
                          old.calibration().errorScale(), adapted.calibration().errorScale())));
      forLibrary.add(band);
      forClasses.add(band.withFloor(adapted.floor()));
    }
    BiFunction<Model, List<Band>, Model> calibrated =
        (inner, bands) -> inner.withBands(inner.within(before.withBands(bands)).bands());
    Model library = before.library();
    return result
        .model()
        .withLibrary(library == null ? null : calibrated.apply(library, forLibrary))
        .withObjectClasses(
            before.objectClasses().stream()
                .map(
                    each ->
                        each.model() == null
                            ? each
                            : each.withModel(calibrated.apply(each.model(), forClasses)))
                .toList());
  }

  /**
   * The change of each zero point that is clearly a fault of its band, and otherwise 0. The galaxy
   * templates' own colours cause small changes, and a trend with ln(wavelength), which would bias
   * the dust and masses of any others. The trend is a Theil-Sen line, so that one bad band does not
   * tilt it.
   */
  private static double[] faultsMag(List<Adaptation.BandResult> bands) {
    double[] x =
        bands.stream().mapToDouble(each -> Math.log(each.band().passband().pivotA())).toArray();
    double[] y = bands.stream().mapToDouble(Adaptation.BandResult::changeMag).toArray();
    double slope =
        Quantiles.median(
            IntStream.range(0, x.length)
                .boxed()
                .flatMapToDouble(
                    b -> IntStream.range(0, b).mapToDouble(c -> (y[b] - y[c]) / (x[b] - x[c])))
                .filter(Double::isFinite)
                .toArray());
    double level =
        Quantiles.median(
            IntStream.range(0, x.length).mapToDouble(b -> y[b] - slope * x[b]).toArray());
    double[] faultsMag = new double[x.length];
    for (int b = 0; b < x.length; b++) {
      double leastMag = Math.max(LEAST_FAULT_MAG, LEAST_FAULT_FLOORS * bands.get(b).band().floor());
      boolean fault = Math.abs(y[b]) > leastMag && Math.abs(y[b] - level - slope * x[b]) > leastMag;
      faultsMag[b] = fault ? y[b] : 0;
    }
    return faultsMag;
  }
}
