package org.zebraphotoz.task.option;

import java.util.List;
import java.util.Optional;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.task.param.Settings;

/**
 * The table of the templates' physical properties, and the meaning of its columns.
 *
 * @param luminosityUnit the solar luminosities per Angstrom that 1 stands for in a template
 */
public record PropertyOptions(
    Optional<String> table,
    Optional<List<String>> columns,
    Optional<List<String>> extensive,
    Optional<String> ageColumn,
    Optional<Double> luminosityUnit) {
  static final Parameter<String> PROPERTIES =
      Parameter.input(
          "properties",
          "TABLE|none",
          "Physical properties, with a row per template: in their order, or named in a column"
              + " called name or template. Each gets a median and a 68% interval. Default: the"
              + " model's, or none.");

  public static final Parameter<List<String>> COLUMNS =
      Parameter.list(
          "propertycols",
          "COLUMN,...",
          "The properties to estimate. Default: every column of numbers.");

  public static final Parameter<List<String>> EXTENSIVE =
      Parameter.list(
          "extensive",
          "COLUMN,...|none",
          "The properties that grow with the galaxy; the others are averaged by V light. Default:"
              + " mass, stellar_mass, mstar, sfr, Lv, LIR, formed_*, line_flux_* and line_C_*.");

  public static final Parameter<String> AGE =
      Parameter.text(
          "agecol",
          "COLUMN|none",
          "The templates' ages, in Gyr unless the column says Myr or yr. A template is ruled out"
              + " where the universe is younger. Default: the column called age, if there is one.");

  static final Parameter<Double> LUMINOSITY_UNIT =
      Parameter.number(
          "templatelum",
          1e-60,
          1e60,
          "The solar luminosities per Angstrom that 1 stands for in the templates' f_lambda."
              + " Extensive properties need it if the table has no column Lv.");

  static final List<Parameter<?>> PARAMETERS =
      List.of(PROPERTIES, COLUMNS, EXTENSIVE, AGE, LUMINOSITY_UNIT);

  static PropertyOptions of(Settings settings) {
    return new PropertyOptions(
        settings.find(PROPERTIES),
        settings.find(COLUMNS),
        settings.find(EXTENSIVE),
        settings.find(AGE),
        settings.find(LUMINOSITY_UNIT));
  }
}
