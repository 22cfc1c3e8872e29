package org.zebraphotoz.task.input;

import java.io.IOException;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.InputFiles;
import org.zebraphotoz.io.catalogue.ColumnRef;
import org.zebraphotoz.io.catalogue.Columns;
import org.zebraphotoz.io.text.Numbers;
import org.zebraphotoz.model.template.PropertyTable;
import org.zebraphotoz.model.template.Template;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Limits;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.task.option.PropertyOptions;
import org.zebraphotoz.task.param.Parameter;
import uk.ac.starlink.table.RowSequence;
import uk.ac.starlink.table.StarTable;

/** Reads a table of the templates' physical properties. */
public final class PropertyInputs {
  private static final Pattern USUALLY_EXTENSIVE =
      Pattern.compile(
          "(?i)mass|stellar_?mass|m_?star|sfr\\d*|sfr_\\d+|lv|lir|formed_.*|line_(flux|c)_.*");
  private static final Pattern KEY = Pattern.compile("(?i)name|template|file|id");
  private static final String LUMINOSITY = "Lv";
  private static final Map<String, Double> GYR_PER_UNIT =
      Map.of("", 1.0, "Gyr", 1.0, "Myr", 1e-3, "yr", 1e-9, "a", 1e-9);

  /** Population models go a little beyond the age of the universe, but not this far. */
  private static final double OLDEST_GYR = 25;

  private final PropertyOptions options;
  private final List<Template> templates;
  private final int mostSpectra;
  private final Columns columns;
  private final List<@Nullable Object[]> rows;

  private PropertyInputs(
      PropertyOptions options, List<Template> templates, StarTable table, String name)
      throws IOException {
    this.options = options;
    this.templates = templates;
    this.mostSpectra = templates.stream().mapToInt(Template::spectrumCount).max().orElse(1);
    this.columns = new Columns(table, name);
    List<@Nullable Object[]> read = new ArrayList<>();
    try (RowSequence sequence = table.getRowSequence()) {
      while (read.size() <= Limits.TEMPLATES && sequence.next()) {
        read.add(sequence.getRow().clone());
      }
    }
    this.rows = inOrder(read);
  }

  /** The table that the options name, or else the stored one. */
  static @Nullable PropertyTable table(
      PropertyOptions options,
      Inputs inputs,
      List<Template> templates,
      @Nullable PropertyTable stored) {
    Optional<String> given = options.table();
    if (given.isEmpty() || given.get().equalsIgnoreCase(Parameter.NONE)) {
      return given.isEmpty() ? stored : null;
    }
    try (StarTable table = inputs.table(given.get())) {
      PropertyTable read = new PropertyInputs(options, templates, table, given.get()).read();
      inputs.progress().note(describe(read));
      return read;
    } catch (IOException e) {
      throw InputFiles.failure(given.get(), e);
    }
  }

  /** How a table's properties are understood, in words. */
  public static String describe(PropertyTable table) {
    Function<Boolean, String> names =
        extensive -> {
          StringJoiner joined = new StringJoiner(", ").setEmptyValue("none");
          table.properties().stream()
              .filter(property -> property.extensive() == extensive)
              .forEach(property -> joined.add(property.name()));
          return joined.toString();
        };
    return "Properties that scale with the fit: "
        + names.apply(true)
        + "\n  averaged by V light: "
        + names.apply(false)
        + (table.agesGyr().isEmpty()
            ? "\n  no ages, so every template is offered at every redshift"
            : "\n  templates older than the universe are ruled out");
  }

  private PropertyTable read() {
    List<ColumnRef> chosen =
        options.columns().isPresent()
            ? named(options.columns().get(), PropertyOptions.COLUMNS)
            : columns.all().stream().filter(this::isProperty).toList();
    if (chosen.isEmpty()) {
      throw new InputException(
          columns.table() + " has no column of numbers to be a property. " + columns.listing());
    }
    Set<Integer> extensive = extensive(chosen);
    return new PropertyTable(
        chosen.stream()
            .map(
                column ->
                    new PropertyTable.Property(
                        column.label(),
                        unit(column),
                        extensive.contains(column.index()),
                        numbers(column)))
            .toList(),
        luminosities(!extensive.isEmpty()),
        agesGyr());
  }

  /** A column of numbers with a bad cell is still meant as a property, and the cell is refused. */
  private boolean isProperty(ColumnRef column) {
    return !KEY.matcher(column.label()).matches()
        && rows.stream().anyMatch(row -> Double.isFinite(number(row[column.index()], 0)));
  }

  private Set<Integer> extensive(List<ColumnRef> chosen) {
    if (options
        .extensive()
        .filter(names -> names.size() == 1 && names.get(0).equalsIgnoreCase(Parameter.NONE))
        .isPresent()) {
      return Set.of();
    }
    List<ColumnRef> extensive =
        options.extensive().isPresent()
            ? named(options.extensive().get(), PropertyOptions.EXTENSIVE)
            : chosen.stream()
                .filter(column -> USUALLY_EXTENSIVE.matcher(column.label()).matches())
                .toList();
    for (ColumnRef column : extensive) {
      if (chosen.stream().noneMatch(each -> each.index() == column.index())) {
        throw new InputException(
            "extensive names "
                + column.label()
                + ", which is not among the properties. Add it to propertycols, or leave it out.");
      }
      if (unit(column).matches("(?i).*(log|dex|\\[|mag).*")
          || Collections.min(numbers(column)) < 0) {
        throw new InputException(
            Text.format(
                "Column %s of %s looks like a logarithm, which cannot be scaled with the fit. Give"
                    + " the value itself, or leave it out of extensive=.",
                column.label(), columns.table()));
      }
    }
    return extensive.stream().map(ColumnRef::index).collect(Collectors.toSet());
  }

  private List<Double> luminosities(boolean needed) {
    if (!needed) {

      return List.of();
    }
    if (options.luminosityUnit().isPresent()) {

      return templates.stream()
          .flatMap(template -> template.spectra().stream())
          .map(
              spectrum ->
                  PropertyTable.luminosityV(spectrum, options.luminosityUnit().orElseThrow()))
          .toList();
    }
    Optional<ColumnRef> column = columns.find(LUMINOSITY);
    if (column.isEmpty() || Collections.min(numbers(column.get())) <= 0) {
      throw new InputException(
          columns.table()
              + " does not say how luminous a template with its extensive properties is. Add a"
              + " positive column Lv (nu L_nu in V, in solar luminosities), or give templatelum=1"
              + " if the spectra are in solar luminosities per Angstrom.");
    }
    return numbers(column.get());
  }

  private List<Double> agesGyr() {
    Optional<String> given = options.ageColumn();
    Optional<ColumnRef> found =
        given.isEmpty()
            ? columns.find("age")
            : given
                .filter(name -> !name.equalsIgnoreCase(Parameter.NONE))
                .map(name -> columns.get(name, PropertyOptions.AGE.name()));
    if (found.isEmpty()) {
      return List.of();
    }
    double gyrPerUnit = GYR_PER_UNIT.getOrDefault(unit(found.get()), Double.NaN);
    List<Double> ages = numbers(found.get()).stream().map(age -> age * gyrPerUnit).toList();
    if (!ages.stream().allMatch(age -> age >= 0 && age <= OLDEST_GYR)) {
      throw new InputException(
          Text.format(
              "Column %s of %s does not hold ages from 0 to %.0f Gyr. Convert it, give it the unit"
                  + " Gyr, Myr or yr, or set agecol=none.",
              found.get().label(), columns.table(), OLDEST_GYR));
    }
    return ages;
  }

  /** A row for each template: found by name if a column of text gives names, else by position. */
  private List<@Nullable Object[]> inOrder(List<@Nullable Object[]> read) {
    Optional<ColumnRef> key =
        Stream.of("name", "template", "file")
            .flatMap(name -> columns.find(name).stream())
            .filter(column -> column.info().getContentClass() == String.class)
            .findFirst();
    if (key.isPresent()) {
      return templates.stream().map(template -> rowOf(template, read, key.get())).toList();
    }
    if (read.size() != templates.size()) {
      throw new InputException(
          Text.format(
              "%s has %s for %s. Give a row for each, in their order, or a column called name.",
              columns.table(),
              Text.count(read.size(), "row"),
              Text.count(templates.size(), "template")));
    }
    return read;
  }

  private @Nullable Object[] rowOf(
      Template template, List<@Nullable Object[]> read, ColumnRef key) {
    Pattern file =
        Pattern.compile("(.*[/\\\\])?" + Pattern.quote(template.name()) + "(\\.[A-Za-z]\\w*)*");
    List<@Nullable Object[]> found =
        read.stream()
            .filter(
                row ->
                    row[key.index()] instanceof String name && file.matcher(name.strip()).matches())
            .toList();
    if (found.size() != 1) {
      throw new InputException(
          Text.format(
              "Column %s of %s names template %s in %s. Give it exactly one, or drop the column to"
                  + " match rows by their order.",
              key.label(), columns.table(), template.name(), Text.count(found.size(), "row")));
    }
    return found.get(0);
  }

  private List<ColumnRef> named(List<String> names, Parameter<?> parameter) {
    return names.stream().distinct().map(name -> columns.get(name, parameter.name())).toList();
  }

  /** A value for each spectrum of each template. */
  private List<Double> numbers(ColumnRef column) {
    List<Double> values = new ArrayList<>();
    for (int t = 0; t < rows.size(); t++) {
      for (int spectrum = 0; spectrum < templates.get(t).spectrumCount(); spectrum++) {
        double value = number(rows.get(t)[column.index()], spectrum);
        if (!Double.isFinite(value)) {
          throw new InputException(
              Text.format(
                  "Column %s of %s has no number for template %d, %s. %s, or choose other columns"
                      + " with propertycols=.",
                  column.label(),
                  columns.table(),
                  t + 1,
                  templates.get(t).name(),
                  column.info().isArray()
                      ? "Give one number in each cell, or one for each of the templates' redshifts,"
                          + " of which there are "
                          + mostSpectra
                      : "Fill it in"));
        }
        values.add(value);
      }
    }
    return values;
  }

  /**
   * A vector runs over the redshifts of the templates; one that does not depend on redshift takes
   * its first element, as in eazy-py.
   */
  private double number(@Nullable Object cell, int spectrum) {
    if (cell != null && cell.getClass().isArray()) {
      return mostSpectra > 1 && Array.getLength(cell) == mostSpectra
          ? number(Array.get(cell, spectrum), 0)
          : Double.NaN;
    }
    if (cell instanceof String text) {
      return Numbers.parse(text);
    }
    return cell instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  private static String unit(ColumnRef column) {
    return Objects.requireNonNullElse(column.info().getUnitString(), "").strip();
  }
}
