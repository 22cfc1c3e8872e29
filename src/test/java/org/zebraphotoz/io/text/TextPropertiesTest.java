package org.zebraphotoz.io.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringReader;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.zebraphotoz.io.TableCells;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.Tables;

class TextPropertiesTest {
  private static Path temporary(byte[] content) throws IOException {
    Path file = Files.createTempFile("text", null);
    file.toFile().deleteOnExit();
    return Files.write(file, content);
  }

  private static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  @Property(seed = "1")
  void numbersAreRoundedAsTheJdkRoundsThem(@ForAll long seed) {
    Random random = new Random(seed);
    for (int i = 0; i < 200; i++) {
      double value = random.nextGaussian() * Math.pow(10, random.nextInt(140) - 70);
      BigDecimal halfway = new BigDecimal(value).add(new BigDecimal(Math.ulp(value) / 2));
      for (String text :
          List.of(
              Double.toString(value),
              halfway.round(new MathContext(1 + random.nextInt(21))).toString(),
              Long.toString((1L << 53) + random.nextInt(1000)))) {
        assertThat(Numbers.parse(text.replace('E', 'D'))).isEqualTo(Double.parseDouble(text));
      }
    }
  }

  @Property(seed = "2", tries = 3000)
  void onlyNumbersAreNumbers(
      @ForAll @StringLength(max = 6) @Chars({'0', '7', '.', '-', '+', 'e', 'f', ','}) String text) {
    if (text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)(e[-+]?\\d+)?")) {
      assertThat(Numbers.parse(text)).isEqualTo(Double.parseDouble(text));
    } else if (!text.matches("(\\d\\.|\\.\\d)[-+]\\d{3}")) {
      assertThat(Numbers.parse(text)).isIn(Double.NaN, TableCells.UNREADABLE);
    }
  }

  @Property(seed = "3")
  void linesAreThoseOfTheJdkHoweverTheInputArrives(
      @ForAll @StringLength(max = 40) @Chars({'a', '\r', '\n', ' '}) String text,
      @ForAll @IntRange(min = 1, max = 5) int chunk)
      throws IOException {
    StringReader trickle =
        new StringReader(text) {
          @Override
          public int read(char[] buffer, int from, int length) throws IOException {
            return super.read(buffer, from, Math.min(chunk, length));
          }
        };
    List<String> lines = new ArrayList<>();
    try (LineReader reader = new LineReader(trickle, "t")) {
      while (reader.next()) {
        if (reader.extend()) {
          reader.retract();
        }
        lines.add(reader.text());
        assertThat(reader.number()).isEqualTo(lines.size());
      }
    }
    assertThat(lines).isEqualTo(text.lines().toList());
  }

  @Property(seed = "4", tries = 400)
  void aTableSurvivesEveryDialect(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    String delimiter = pick(random, List.of(",", ", ", ";", "\t", "|", " ", "   "));
    boolean spaced = delimiter.startsWith(" ");
    char mark = !delimiter.contains(",") && random.nextBoolean() ? ',' : '.';
    String end = pick(random, List.of("\n", "\r\n", "\r"));
    StringBuilder text =
        new StringBuilder(pick(random, List.of("", "", "# remark" + end, "A title" + end + end)));
    text.append(pick(random, List.of("", "#", "# ")))
        .append(String.join(delimiter, "id", "mag_a", "name", "mag_b"))
        .append(end);
    List<List<Object>> expected = new ArrayList<>();
    for (int row = random.nextInt(80); row >= 0; row--) {
      String name = pick(random, List.of("NGC 12", "a,b;c", "say \"x\"", "\u00E9t\u00E9", "plain"));
      double first = random.nextGaussian();
      double second = row > 0 && random.nextInt(5) == 0 ? Double.NaN : 100 * random.nextDouble();
      expected.add(List.of((long) row, first, name, second));
      String quoted = name.equals("plain") ? name : '"' + name.replace("\"", "\"\"") + '"';
      text.append(
          String.join(
              delimiter,
              "" + row,
              ("" + first).replace('.', mark),
              quoted,
              ("" + second).replace('.', mark)));
      text.append(spaced && random.nextBoolean() ? " " : "")
          .append(end.repeat(1 + random.nextInt(2)));
    }
    Charset charset = Charset.forName(pick(random, List.of("UTF-8", "UTF-16", "windows-1252")));
    StarTable table =
        Tables.randomTable(
            TextTable.open(
                temporary(text.toString().getBytes(charset)),
                "t",
                TextOptions.DETECT,
                null,
                Progress.SILENT));
    assertThat(Tables.getColumnInfos(table))
        .extracting(ColumnInfo::getName)
        .containsExactly("id", "mag_a", "name", "mag_b");
    assertThat(table.getRowCount()).isEqualTo(expected.size());
    for (int row = 0; row < expected.size(); row++) {
      assertThat(table.getRow(row)).containsExactlyElementsOf(expected.get(row));
    }
  }

  @Property(seed = "5", tries = 1500)
  void anyTextIsReadWholeOrRefusedWithItsName(
      @ForAll
          @StringLength(max = 40)
          @Chars({'1', '.', 'a', ',', ';', ' ', '\t', '\n', '"', '#', '-', '(', ')'})
          String text)
      throws IOException {
    Path file = temporary(text.getBytes(StandardCharsets.UTF_8));
    try {
      TextTable table = TextTable.open(file, "junk", TextOptions.DETECT, null, Progress.SILENT);
      assertThat(Tables.randomTable(table).getRowCount()).isEqualTo(table.getRowCount());
    } catch (InputException e) {
      assertThat(e).hasMessageContaining("junk");
    }
  }

  @Property(seed = "6")
  void aParameterFileGivesBackItsValues(
      @ForAll @StringLength(min = 1, max = 12) @Chars({'a', '=', ' ', '#', '\\', ',', '\u00FC'})
          String value,
      @ForAll long seed)
      throws IOException {
    Random random = new Random(seed);
    String quote = pick(random, value.matches("[^ #]+") ? List.of("", "'") : List.of("\"", "'"));
    String line =
        "col.g"
            + pick(random, List.of("=", " = ", "\t="))
            + quote
            + value
            + quote
            + pick(random, List.of("", "  # why", " \\"));
    Charset charset = Charset.forName(pick(random, List.of("UTF-8", "UTF-16", "windows-1252")));
    assertThat(
            ParameterFile.words(
                temporary(("# settings\r\n\r\n" + line + "\r\ndz=0.1").getBytes(charset))))
        .containsExactly("col.g=" + value, "dz=0.1");
  }

  @Test
  void aParameterFileNamesItsBadLine() throws IOException {
    Path file = temporary("dz=0.1\nzmax 6\n".getBytes(StandardCharsets.UTF_8));
    assertThatThrownBy(() -> ParameterFile.words(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("line 2");
  }
}
