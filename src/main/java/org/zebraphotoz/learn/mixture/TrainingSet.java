package org.zebraphotoz.learn.mixture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.zebraphotoz.fit.likelihood.Measurement;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.learn.TrainingGalaxy;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.prior.HdfnPrior;
import org.zebraphotoz.model.template.BinnedTemplates;
import org.zebraphotoz.model.template.Template;
import org.zebraphotoz.model.template.TemplateSet;
import org.zebraphotoz.spectra.BandWeights;
import org.zebraphotoz.spectra.Magnitudes;
import org.zebraphotoz.support.Quantiles;

/**
 * What stays fixed while a model is trained: the galaxies, rounded onto redshift nodes, and each
 * starting template's flux in each band there, split among the knots. Immutable.
 */
public final class TrainingSet {
  /** In ln(1 + z). Rounding to it errs by a tenth of the best photometric redshifts' scatter. */
  private static final double NODE_STEP = 0.003;

  /** A knot that holds less of a band's response than this is merged into the next. */
  private static final double NEGLIGIBLE_SHARE = 2e-3;

  /** Up to this many galaxies, a survey keeps its full weight beside smaller ones. */
  private static final double FULL_WEIGHT_GALAXIES = 1000;

  /** It has the bands of every survey in turn. */
  public final Model start;

  public final List<Row> rows;

  /** Where each survey's bands start, and one past the last survey's. */
  private final int[] firstBands;

  /** The most knots that any band spans, less one. */
  final int halfBandwidth;

  private final Map<Node, List<List<BandWeights>>> knotFluxes = new HashMap<>();

  /**
   * A training galaxy.
   *
   * @param mag its magnitude in the prior's band, or a stand-in from the nearest band; the
   *     catalogue's, until a training calibrates it
   * @param galaxy a number that the rows of one galaxy in several surveys share
   */
  public record Row(
      Photometry photometry, double z, Node node, double mag, double weight, int galaxy) {
    public double x() {
      return node.step() * NODE_STEP;
    }

    public int survey() {
      return node.survey();
    }
  }

  /** The galaxies of one survey at one rounded redshift, which share their model fluxes. */
  public record Node(int survey, int step) {
    static final Comparator<Node> ORDER =
        Comparator.comparingInt(Node::survey).thenComparingInt(Node::step);
  }

  /**
   * The templates must have one sequence and no interpolants. A survey's total weight grows only as
   * the root of its size, so that the largest does not rule.
   */
  public TrainingSet(Model templates, List<TrainingSurvey> surveys) {
    this(
        templates.withBands(surveys.stream().flatMap(survey -> survey.bands().stream()).toList()),
        IntStream.rangeClosed(0, surveys.size())
            .map(s -> surveys.stream().limit(s).mapToInt(survey -> survey.bands().size()).sum())
            .toArray(),
        rowsOf(templates, surveys));
  }

  /** The same rows, for other templates. */
  public TrainingSet withTemplates(TemplateSet templates) {
    return new TrainingSet(start.withTemplates(templates), firstBands, rows);
  }

  /** Every nth row, with the least n that leaves no more than so many. */
  public static List<Row> thinned(List<Row> rows, int most) {
    int stride = 1 + (rows.size() - 1) / most;
    return IntStream.iterate(0, i -> i < rows.size(), i -> i + stride).mapToObj(rows::get).toList();
  }

  private static List<Row> rowsOf(Model start, List<TrainingSurvey> surveys) {
    List<Row> rows = new ArrayList<>();
    double fullWeight =
        Math.max(
            FULL_WEIGHT_GALAXIES,
            surveys.stream().mapToInt(survey -> survey.galaxies().size()).min().orElseThrow());
    for (int s = 0; s < surveys.size(); s++) {
      List<TrainingGalaxy> galaxies = surveys.get(s).galaxies();

      Model own = start.withBands(surveys.get(s).bands());
      int referenceBand = own.bandNearest(HdfnPrior.REFERENCE_A);
      double[] weights = scaledNearOne(galaxies);
      // Unequal weights hold less information than as many equal ones (Kish's effective size).
      double scale =
          Arrays.stream(weights).sum()
              / Arrays.stream(weights).map(weight -> weight * weight).sum()
              * Math.min(1, Math.sqrt(fullWeight / galaxies.size()));
      for (int i = 0; i < galaxies.size(); i++) {
        TrainingGalaxy galaxy = galaxies.get(i);
        rows.add(
            new Row(
                galaxy.photometry(),
                galaxy.z(),
                new Node(s, (int) Math.round(Math.log1p(galaxy.z()) / NODE_STEP)),
                magnitude(own.bands(), referenceBand, galaxy.photometry()),
                weights[i] * scale,
                surveys.get(s).galaxyNumbers().isEmpty()
                    ? rows.size()
                    : surveys.get(s).galaxyNumbers().get(i)));
      }
    }
    return List.copyOf(rows);
  }

  /**
   * The weights times a power of two, which is exact, so that their squares stay within a double.
   */
  private static double[] scaledNearOne(List<TrainingGalaxy> galaxies) {
    int exponent =
        Math.getExponent(galaxies.stream().mapToDouble(TrainingGalaxy::weight).max().orElse(1));
    return galaxies.stream()
        .mapToDouble(galaxy -> Math.scalb(galaxy.weight(), -exponent))
        .toArray();
  }

  private TrainingSet(Model start, int[] firstBands, List<Row> rows) {
    this.start = start;
    this.firstBands = firstBands;
    this.rows = rows;
    double[] x = rows.stream().mapToDouble(Row::x).toArray();
    BinnedTemplates binned =
        new BinnedTemplates(
            TemplateSet.of(
                start.templates().originals().stream()
                    .map(template -> new Template(template.name(), template.spectrum()))
                    .toList()),
            BinnedTemplates.latticeFor(
                start.passbands(), Math.expm1(Quantiles.quantile(x, 1) + NODE_STEP)));
    double[] positions =
        Arrays.stream(binned.lattice().centresA())
            .map(
                a ->
                    Math.max(
                        0,
                        Math.min(
                            TemplateCurves.KNOTS - 1.000001,
                            Math.log(a / TemplateCurves.FIRST_KNOT_A) / TemplateCurves.KNOT_STEP)))
            .toArray();
    for (Row row : rows) {
      knotFluxes.computeIfAbsent(
          row.node(),
          node ->
              split(
                  binned.weights(
                      ofSurvey(start.passbands(), node.survey()),
                      Math.expm1(row.x()),
                      start.physics().igm()),
                  binned,
                  positions));
    }
    this.halfBandwidth =
        knotFluxes.values().stream()
            .flatMap(List::stream)
            .flatMap(List::stream)
            .mapToInt(band -> band.weights().length - 1)
            .max()
            .orElseThrow();
  }

  public int templateCount() {
    return start.templates().originals().size();
  }

  public int surveyCount() {
    return firstBands.length - 1;
  }

  /** The place of a survey's first band among those of all. */
  public int firstBand(int survey) {
    return firstBands[survey];
  }

  /** A survey's part of a list that has an item for every band. */
  <T> List<T> ofSurvey(List<T> byBand, int survey) {
    return byBand.subList(firstBands[survey], firstBands[survey + 1]);
  }

  /** A model that has every band, with only a survey's. */
  public Model modelOf(Model all, int survey) {
    return all.withBands(ofSurvey(all.bands(), survey));
  }

  /**
   * The rows with their magnitudes under a model that has every band. Those come from the
   * photometry, so rows that are trained on again are not calibrated twice.
   */
  List<Row> calibrated(List<Row> some, Model all) {
    List<Model> models = IntStream.range(0, surveyCount()).mapToObj(s -> modelOf(all, s)).toList();
    int[] references =
        models.stream().mapToInt(own -> own.bandNearest(HdfnPrior.REFERENCE_A)).toArray();
    List<Row> calibrated = new ArrayList<>();
    for (Row row : some) {
      List<Band> bands = models.get(row.survey()).bands();
      int reference = references[row.survey()];
      double mag = magnitude(bands, reference, row.photometry());
      double offsetMag = bands.get(reference).calibration().offsetMag(mag);
      calibrated.add(
          new Row(
              row.photometry(), row.z(), row.node(), mag + offsetMag, row.weight(), row.galaxy()));
    }
    return List.copyOf(calibrated);
  }

  int bandCount() {
    return start.bands().size();
  }

  /** A template's flux in each band, as weights on its gain at each knot. */
  List<BandWeights> knotFluxes(Node node, int template) {
    return Objects.requireNonNull(knotFluxes.get(node)).get(template);
  }

  private static List<List<BandWeights>> split(
      List<BandWeights> bands, BinnedTemplates binned, double[] positions) {
    return IntStream.range(0, binned.gridTemplates().size())
        .mapToObj(
            t -> bands.stream().map(band -> split(band, binned.spectrum(t, 0), positions)).toList())
        .toList();
  }

  private static BandWeights split(BandWeights band, double[] spectrum, double[] positions) {
    double total = 0;
    for (double weight : band.weights()) {
      total += weight;
    }
    int first = (int) positions[band.from() + negligibleBins(band.weights(), total, false)];
    int last = (int) positions[band.to() - 1 - negligibleBins(band.weights(), total, true)] + 1;
    double[] knotFluxes = new double[Math.max(2, last - first + 1)];
    for (int bin = band.from(); bin < band.to(); bin++) {
      double position = Math.max(0, Math.min(knotFluxes.length - 1.000001, positions[bin] - first));
      int knot = (int) position;
      double flux = band.weights()[bin - band.from()] * spectrum[bin];
      knotFluxes[knot] += (knot + 1 - position) * flux;
      knotFluxes[knot + 1] += (position - knot) * flux;
    }
    return new BandWeights(first, knotFluxes);
  }

  /** How many bins at one end hold a negligible share between them. */
  private static int negligibleBins(double[] weights, double total, boolean fromEnd) {
    double sum = 0;
    int count = 0;
    while (count < weights.length - 1) {
      sum += weights[fromEnd ? weights.length - 1 - count : count];
      if (sum >= NEGLIGIBLE_SHARE * total) {
        break;
      }
      count++;
    }
    return count;
  }

  public static double magnitude(List<Band> bands, int referenceBand, Photometry photometry) {
    double referenceA = bands.get(referenceBand).passband().pivotA();
    int band =
        IntStream.range(0, photometry.bandCount())
            .filter(b -> photometry.kinds()[b] != Measurement.MISSING)
            .boxed()
            .min(
                Comparator.comparingDouble(
                    b -> Math.abs(Math.log(bands.get(b).passband().pivotA() / referenceA))))
            .orElseThrow();
    return Magnitudes.fromUjy(Math.max(photometry.fluxUjy()[band], photometry.errorUjy()[band]));
  }

  public static double quantile(List<Row> rows, ToDoubleFunction<Row> value, double share) {
    return Quantiles.quantile(rows.stream().mapToDouble(value).toArray(), share);
  }
}
