package org.zebraphotoz.task.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.zebraphotoz.io.catalogue.Catalogue;
import org.zebraphotoz.io.catalogue.CatalogueRow;
import org.zebraphotoz.io.catalogue.CatalogueRows;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.task.option.BandOptions;
import org.zebraphotoz.task.option.CatalogueOptions;
import org.zebraphotoz.task.option.TemplateOptions;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.task.param.Run;
import org.zebraphotoz.task.param.Settings;

/** A scratch folder with the filters g, r and z, and short ways to read what is written there. */
public abstract class InputFixture {
  /** 23.9 mag is 1 microjansky, 21.4 mag is 10, and an error of 0.1 mag is 9.21%. */
  protected static final String CLEAN =
      "id,mag_g,magerr_g,mag_r,magerr_r\n1,23.9,0.1,21.4,0.2\n2,26.4,0.5,18.9,0.01\n";

  @TempDir protected Path folder;
  protected final List<String> notes = new ArrayList<>();
  byte[] stdin = {};

  @BeforeEach
  protected void writeFilters() {
    write("filters/g.dat", topHat(4000, 5500));
    write("filters/r.dat", topHat(5500, 7000));
    write("filters/z.dat", topHat(8200, 9500));
  }

  public static String topHat(double from, double to) {
    return from * 0.999999 + " 0\n" + from + " 1\n" + to + " 1\n" + to * 1.000001 + " 0\n";
  }

  /** The pivot wavelength of a photon-counting top hat, in closed form. */
  protected static double pivot(double from, double to) {
    return Math.sqrt((to * to - from * from) / 2 / Math.log(to / from));
  }

  protected Path write(String name, String text) {
    return write(name, text, StandardCharsets.UTF_8);
  }

  protected Path write(String name, String text, Charset charset) {
    try {
      Path file = folder.resolve(name);
      Files.createDirectories(file.getParent());
      return Files.write(file, text.getBytes(charset));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** In the words, "=./" stands for the scratch folder. */
  protected Run run(String... words) {
    List<Parameter<?>> accepted =
        Stream.of(CatalogueOptions.PARAMETERS, BandOptions.PARAMETERS, TemplateOptions.PARAMETERS)
            .flatMap(List::stream)
            .toList();
    return new Run(
        Settings.parse("test", accepted, placed(words)),
        notes::add,
        new ByteArrayInputStream(stdin),
        OutputStream.nullOutputStream());
  }

  protected List<String> placed(String... words) {
    return Stream.of(words).map(word -> word.replace("=./", "=" + folder + "/")).toList();
  }

  protected Catalogue open(String... words) {
    return FromWords.catalogue(run(words));
  }

  protected Catalogue openText(String text, String... words) {
    write("in.csv", text);
    return open(
        Stream.concat(Stream.of("in=./in.csv", "filters=./filters"), Stream.of(words))
            .toArray(String[]::new));
  }

  /** Reads and closes a catalogue; its description and tally join the notes. */
  protected List<CatalogueRow> rows(Catalogue opened) {
    try (Catalogue catalogue = opened;
        CatalogueRows rows = catalogue.rows(List.of())) {
      List<CatalogueRow> all = new ArrayList<>();
      rows.forEachRemaining(all::add);
      notes.add(catalogue.describe().replaceAll(" +", " "));
      notes.add(rows.tally().replaceAll(" +", " "));
      return all;
    }
  }

  protected List<CatalogueRow> read(String text, String... words) {
    return rows(openText(text, words));
  }

  protected String said() {
    return String.join("\n", notes);
  }

  protected static void assertClean(List<CatalogueRow> rows) {
    assertThat(rows).hasSize(2);
    assertThat(rows).extracting(row -> String.valueOf(row.copied()[0])).containsExactly("1", "2");
    assertThat(rows.get(0).photometry().fluxUjy())
        .containsExactly(new double[] {1, 10}, within(1e-5));
    assertThat(rows.get(0).photometry().errorUjy())
        .containsExactly(new double[] {0.0921034, 1.842068}, within(1e-5));
    assertThat(rows.get(1).photometry().fluxUjy())
        .containsExactly(new double[] {0.1, 100}, within(1e-3));
  }

  protected static void assertRefused(Runnable action, String... phrases) {
    assertThatThrownBy(action::run)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(phrases);
  }
}
