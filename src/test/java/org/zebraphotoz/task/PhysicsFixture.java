package org.zebraphotoz.task;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.zebraphotoz.spectra.Shapes;
import org.zebraphotoz.task.input.FromWords;
import org.zebraphotoz.task.input.InputFixture;
import org.zebraphotoz.testing.SharedData;
import org.zebraphotoz.testing.Sheet;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.StoragePolicy;
import uk.ac.starlink.table.Tables;

/** Runs tasks on the sample filters and four templates without lines, in a scratch folder. */
abstract class PhysicsFixture extends InputFixture {
  static final String TOY = " filters=samples/filters templates=./toy zmax=2 dz=0.02 ";

  /** A result, read whole. */
  record Result(StarTable table) {
    List<Object> cells(String name) {
      Sheet sheet = new Sheet(table);
      return IntStream.range(0, sheet.size()).mapToObj(row -> sheet.cell(row, name)).toList();
    }

    double[] numbers(String name) {
      return new Sheet(table).column(name);
    }

    List<String> names() {
      return Stream.of(Tables.getColumnInfos(table)).map(ColumnInfo::getName).toList();
    }

    List<List<Object>> all() {
      return names().stream().map(this::cells).toList();
    }

    /** The share of rows whose truth lies within a quantity's 68% interval. */
    double coverage(String quantity, String truth) {
      double[] low = numbers(quantity + "_lo68");
      double[] high = numbers(quantity + "_hi68");
      double[] values = numbers(truth);
      return IntStream.range(0, low.length)
              .filter(i -> values[i] >= low[i] && values[i] <= high[i])
              .count()
          / (double) low.length;
    }

    double[] combined(String one, String other, DoubleBinaryOperator function) {
      double[] first = numbers(one);
      double[] second = numbers(other);
      return IntStream.range(0, first.length)
          .mapToDouble(i -> function.applyAsDouble(first[i], second[i]))
          .toArray();
    }
  }

  @BeforeEach
  void writeTemplates() {
    writeSpectrum("toy/t1.sed", a -> Shapes.blackbody(a, 4300) * Shapes.edge(a, 4000, 50, 0.4));
    writeSpectrum("toy/t2.sed", a -> Shapes.blackbody(a, 6500) * Shapes.edge(a, 3900, 50, 0.5));
    writeSpectrum("toy/t3.sed", a -> Math.pow(a / 5500, -1.5) * Shapes.edge(a, 3800, 50, 0.5));
    writeSpectrum("toy/t4.sed", a -> Math.pow(a / 5500, -2));
    write(
        "properties.csv",
        "mass,Lv,age,metallicity\n6,2,9,0.02\n3,2,3,0.02\n1,2,1,0.008\n0.5,2,0.1,0.004\n");
  }

  void writeSpectrum(String name, DoubleUnaryOperator flambda) {
    write(
        name,
        DoubleStream.of(Shapes.logSpaced(900, 40_000, 0.01))
            .mapToObj(a -> a + " " + flambda.applyAsDouble(a) + "\n")
            .collect(Collectors.joining()));
  }

  /** The eight bands of COSMOS. */
  static String cosmos() {
    return " bands=u,B,g,V,r,i,z,Ks filters=" + SharedData.path("filters/cosmos") + " ";
  }

  /** Runs a command line, and returns what it prints. */
  String zebra(String command) {
    List<String> words = placed(command.strip().split(" +", -1));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Jobs.named(words.get(0))
        .parse(words.subList(1, words.size()))
        .run(notes::add, InputStream.nullInputStream(), out);
    return out.toString(StandardCharsets.UTF_8);
  }

  /** Runs a command with out=, and reads that back. */
  Result table(String command, String out) {
    zebra(command + " out=./" + out);
    return result(out);
  }

  Result result(String out) {
    try (StarTable table = FromWords.table(folder.resolve(out).toString())) {
      return new Result(StoragePolicy.PREFER_MEMORY.copyTable(table));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Result fit(String words) {
    return table("fit " + words, "result.fits");
  }

  /** Writes mock.fits. */
  Result simulate(String words) {
    return table("simulate " + words, "mock.fits");
  }
}
