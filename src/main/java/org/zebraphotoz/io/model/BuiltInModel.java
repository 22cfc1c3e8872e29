package org.zebraphotoz.io.model;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;

/** The galaxy models that come with zebra. Each stays as it was released. */
public enum BuiltInModel {
  RELEASE_1(1),
  CURRENT(2);

  private static final String NAME = "builtin";

  private final int number;

  BuiltInModel(int number) {
    this.number = number;
  }

  /** The model that a value such as builtin:1 means; empty if the value is a file or a URL. */
  public static Optional<BuiltInModel> named(String value) {
    if (!value.toLowerCase(Locale.ROOT).matches(NAME + "(:\\w*)?") || new File(value).exists()) {
      return Optional.empty();
    }
    return Optional.of(
        Stream.of(values())
            .filter(
                model ->
                    value.equalsIgnoreCase(model.toString())
                        || (model == CURRENT && !value.contains(":")))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        Text.format(
                            "There is no model %s. Give %s for release 1's, or %s.",
                            value, RELEASE_1, CURRENT))));
  }

  public Model load() {
    return read("builtin-" + number);
  }

  /** The trained model of AGN, which came with number 2. */
  public static Model agn() {
    return read("builtin-agn-2");
  }

  private static Model read(String name) {
    String resource = "/org/zebraphotoz/" + name + ".fits";
    try (InputStream in = BuiltInModel.class.getResourceAsStream(resource)) {
      return ModelFile.read(Objects.requireNonNull(in, resource), "built into zebra");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String toString() {
    return NAME + ":" + number;
  }
}
