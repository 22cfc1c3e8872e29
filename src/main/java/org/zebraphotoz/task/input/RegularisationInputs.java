package org.zebraphotoz.task.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.zebraphotoz.learn.paper.TemplateOptimisation;
import org.zebraphotoz.model.template.Template;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.task.option.OptimizeOptions;
import org.zebraphotoz.task.param.Parameter;

/** Reads the pliantness and the regularisation of each template, from numbers or from files. */
public final class RegularisationInputs {
  private static final String NO_LIMIT = "inf";

  private static final Pattern NUMBER_LIKE = Pattern.compile("[-+]?[\\d.]+([eE][-+]?\\d+)?");

  private RegularisationInputs() {}

  public static List<TemplateOptimisation.Regularisation> read(
      OptimizeOptions options, Inputs inputs, List<Template> templates) {
    List<String> names = templates.stream().map(Template::name).toList();
    List<DoubleUnaryOperator> sigmas = byTemplate(inputs, options.sigma(), false, names);
    List<DoubleUnaryOperator> rhos = byTemplate(inputs, options.rho(), true, names);
    return IntStream.range(0, names.size())
        .mapToObj(t -> new TemplateOptimisation.Regularisation(sigmas.get(t), rhos.get(t)))
        .toList();
  }

  private static List<DoubleUnaryOperator> byTemplate(
      Inputs inputs, OptimizeOptions.PerTemplate given, boolean mayBeInfinite, List<String> names) {
    Parameter<String> forOne = given.forSome().parameter();
    List<DoubleUnaryOperator> values =
        new ArrayList<>(
            Collections.nCopies(
                names.size(), function(inputs, given.name(), given.forAll(), mayBeInfinite)));
    given
        .forSome()
        .byBand()
        .forEach(
            (key, text) -> {
              int t =
                  names.contains(key) || !key.matches("\\d{1,6}")
                      ? names.indexOf(key)
                      : Integer.parseInt(key) - 1;
              if (t < 0 || t >= names.size()) {
                throw new InputException(
                    forOne.nameFor(key)
                        + " names no template. Give a number from 1 to "
                        + names.size()
                        + ", or one of "
                        + String.join(", ", names)
                        + ".");
              }
              values.set(t, function(inputs, forOne.nameFor(key), text, mayBeInfinite));
            });
    return values;
  }

  private static DoubleUnaryOperator function(
      Inputs inputs, String name, String text, boolean mayBeInfinite) {
    if (mayBeInfinite && text.equalsIgnoreCase(NO_LIMIT)) {
      return restA -> Double.POSITIVE_INFINITY;
    }
    Curve curve;
    try {
      curve =
          NUMBER_LIKE.matcher(text).matches()
              ? Curve.of(new double[] {1, 2}, restA -> Parameter.parseNumber(text, 1e-6, 1e6))
              : inputs.curve(text);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          Text.format("%s=%s is not valid: give %s, or a file.", name, text, e.getMessage()), e);
    }
    if (Arrays.stream(curve.values()).anyMatch(value -> value <= 0)) {
      throw new InputException(
          name
              + "="
              + text
              + " has a value that is not positive. Use a small one, such as 0.001, to hold a"
              + " template still.");
    }
    return curve::heldAt;
  }
}
