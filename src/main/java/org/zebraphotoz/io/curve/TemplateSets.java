package org.zebraphotoz.io.curve;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.InputFiles;
import org.zebraphotoz.io.text.Numbers;
import org.zebraphotoz.model.template.Template;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;

/**
 * Reads the templates in a folder, a list or a single curve.
 *
 * @param unit of wavelengths whose file names none; null to judge by their size
 * @param density of values whose file does not say
 */
public record TemplateSets(@Nullable WavelengthUnit unit, FluxDensity density, Progress progress) {
  public static final int MAX_FILES = 5000;

  /** A spectrum that ends blueward of this, in Angstrom, reaches no optical band. */
  private static final double SHORTEST_END_A = 3000;

  private static final double LATEST_START_MICRON = 2;
  private static final double LATEST_START_NM = 400;
  private static final double FAR_ULTRAVIOLET_A = 1100;
  private static final double LONGEST_END_NM = 2e5;
  private static final long MAX_TOTAL_POINTS = 10_000_000;

  private record Listed(Path file, double wavelengthFactor) {}

  /** In the order of the list; in a folder without one, in the order of their names. */
  public List<Template> read(Path path) {
    List<Listed> files =
        Files.isDirectory(path)
            ? folder(path)
            : CurveLists.isList(path) ? list(path) : List.of(new Listed(path, 1));
    if (files.isEmpty() || files.size() > MAX_FILES) {
      throw new InputException(
          Text.format(
              "%s holds %s. Give a folder or a list of 1 to %,d spectra.",
              path, Text.count(files.size(), "template"), MAX_FILES));
    }
    List<Template> templates = new ArrayList<>();
    Map<List<String>, List<String>> repaired = new LinkedHashMap<>();
    long points = 0;
    for (Listed listed : files) {
      Progress.checkCancelled();
      SortedMap<Double, CurveFile> curves =
          CurveFile.readByRedshift(listed.file(), listed.file().toString(), progress);
      points += curves.values().stream().mapToLong(file -> file.values().length).sum();
      if (points > MAX_TOTAL_POINTS) {
        throw new InputException(
            Text.format(
                "The templates of %s have more than %,d points together, which is the limit. Bin"
                    + " them, or use fewer.",
                path, MAX_TOTAL_POINTS));
      }
      List<String> repairs = new ArrayList<>();
      List<Template.AtRedshift> spectra = new ArrayList<>();
      curves.forEach(
          (z, file) ->
              spectra.add(
                  new Template.AtRedshift(
                      z,
                      spectrum(
                          listed.wavelengthFactor() == 1
                              ? file
                              : file.scaled(listed.wavelengthFactor()),
                          repairs))));
      templates.add(Template.of(InputFiles.stem(listed.file()), spectra));
      repaired
          .computeIfAbsent(repairs.stream().distinct().toList(), key -> new ArrayList<>())
          .add(listed.file().toString());
    }
    repaired.forEach(
        (repairs, names) ->
            CurvePoints.report(
                names.get(0) + (names.size() > 1 ? " and " + (names.size() - 1) + " more" : ""),
                repairs,
                progress));
    return templates;
  }

  private Curve spectrum(CurveFile file, List<String> repairs) {
    CurveFile scaled =
        file.hasUnit()
            ? file
            : file.scaled((unit == null ? likelyUnit(file, repairs) : unit).angstroms());
    Curve curve =
        CurvePoints.clipped(
            CurvePoints.repair(scaled.wavelengths(), scaled.values(), file.name(), repairs),
            file.name(),
            repairs);
    if (Objects.requireNonNullElse(file.density(), density) == FluxDensity.FNU) {
      curve = curve.map((wavelengthA, fnu) -> fnu / (wavelengthA * wavelengthA));
    }
    if (!file.hasUnit()
        && unit == null
        && curve.lastA() < LONGEST_END_NM
        && curve.areaBelow(FAR_ULTRAVIOLET_A) > 0.5 * curve.areaBelow(curve.lastA())) {
      repairs.add(
          "most of its energy lies below 1100 Angstrom; if its wavelengths are in nm, give"
              + " templateunit=nm");
    }

    return curve;
  }

  private static WavelengthUnit likelyUnit(CurveFile file, List<String> repairs) {
    DoubleSummaryStatistics range =
        DoubleStream.of(file.wavelengths()).filter(w -> w > 0).summaryStatistics();
    if (range.getMax() >= SHORTEST_END_A || range.getMin() >= LATEST_START_NM) {
      return WavelengthUnit.ANGSTROM;
    }
    WavelengthUnit likely =
        range.getMin() < LATEST_START_MICRON ? WavelengthUnit.MICRON : WavelengthUnit.NM;
    repairs.add(
        Text.format(
            "read as %s, since %s to %s is too small for Angstrom (templateunit= settles it)",
            likely.name().toLowerCase(Locale.ROOT),
            Text.number(range.getMin()),
            Text.number(range.getMax())));
    return likely;
  }

  private List<Listed> folder(Path folder) {
    List<Path> lists =
        CurveLists.filesIn(folder, 1).stream()
            .filter(
                file ->
                    InputFiles.name(file)
                        .matches("(?i).*\\.(list|lis|lst|spectra\\.param)|templates?\\.conf"))
            .toList();
    if (lists.size() > 1) {
      throw new InputException(
          Text.format(
              "%s holds several lists: %s. Name one of them.",
              folder, lists.stream().map(InputFiles::name).collect(Collectors.joining(", "))));
    }
    return lists.isEmpty()
        ? CurveLists.curvesIn(folder, 1).stream().map(file -> new Listed(file, 1)).toList()
        : list(lists.get(0));
  }

  /** Each line is FILE, LePHARE's FILE TYPE, or EAZY's NUMBER FILE FACTOR AGE .... */
  private List<Listed> list(Path list) {
    List<Listed> files = new ArrayList<>();
    boolean aged = false;
    for (CurveLists.Entry entry : CurveLists.entries(list)) {
      List<String> words = CurveLists.words(entry);
      boolean numbered = words.size() > 1 && words.get(0).matches("\\d+");
      if (!numbered && words.size() > 1 && words.get(1).matches("(?i)BC03|BC|PEGASE2?|[FP]")) {
        throw new InputException(
            Text.format(
                "%s: %s is a grid of population models. Export its spectra as two-column files.",
                entry.place(), words.get(0)));
      }
      aged |= numbered && words.size() > 3 && Numbers.parse(words.get(3)) > 0;
      double factor = numbered && words.size() > 2 ? entry.number(2) : 1;
      files.add(new Listed(CurveLists.resolve(entry, words.get(numbered ? 1 : 0)), factor));
    }
    if (aged) {
      progress.note(
          list + ": the templates' ages are not used; each is offered at every redshift.");
    }
    return files;
  }
}
