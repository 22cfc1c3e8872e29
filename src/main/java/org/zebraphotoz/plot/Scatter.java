package org.zebraphotoz.plot;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jfree.chart.axis.ValueAxis;
import org.zebraphotoz.fit.Flag;
import org.zebraphotoz.result.ResultRow;
import org.zebraphotoz.result.ResultSample;

/** Galaxies against two axes: points coloured by template, or their density if they would merge. */
final class Scatter {
  static final int MOST_POINTS = 8000;
  private static final int CELLS = 140;

  private Scatter() {}

  static Chart of(
      ResultSample<?> sample,
      List<ResultRow> galaxies,
      ValueAxis xAxis,
      ToDoubleFunction<ResultRow> x,
      ValueAxis yAxis,
      ToDoubleFunction<ResultRow> y) {
    Chart chart = new Chart(xAxis, yAxis);
    if (galaxies.size() > MOST_POINTS) {
      double[][] counts = new double[CELLS][CELLS];
      for (ResultRow galaxy : galaxies) {
        int column = cell(xAxis, x.applyAsDouble(galaxy));
        int row = cell(yAxis, y.applyAsDouble(galaxy));
        if (column >= 0 && row >= 0) {
          counts[row][column]++;
        }
      }
      double most = 1;
      for (double[] row : counts) {
        Arrays.setAll(row, i -> Math.log10(row[i]));
        most = Math.max(most, Arrays.stream(row).max().orElseThrow());
      }
      // Dark enough for a lone outlier to show.
      return chart
          .map(Axes.linear("log₁₀ galaxies per cell", 0, most), 0.3, counts)
          .watch(Palette.BLUE, values(galaxies, x), values(galaxies, y));
    }
    double radius = galaxies.size() < 200 ? 3 : galaxies.size() < 2000 ? 2 : 1.6;
    List<TypeGroups.Group> groups =
        TypeGroups.of(sample).stream().filter(group -> !group.among(galaxies).isEmpty()).toList();
    groups.forEach(group -> chart.key(group.label(group.equals(groups.get(0))), group.colour()));
    // The commonest first, so that it hides no other.
    for (TypeGroups.Group group :
        groups.stream()
            .sorted(Comparator.comparingInt(each -> -each.among(galaxies).size()))
            .toList()) {
      List<ResultRow> members = group.among(galaxies);
      for (boolean poor : List.of(false, true)) {
        List<ResultRow> drawn =
            members.stream().filter(galaxy -> Flag.POOR_FIT.isIn(galaxy.flags()) == poor).toList();

        chart.points(
            "",
            Palette.faded(group.colour(), 0.75),
            poor ? Chart.Mark.RING : Chart.Mark.DOT,
            radius,
            values(drawn, x),
            values(drawn, y));
      }
    }
    return chart;
  }

  static double[] values(List<ResultRow> galaxies, ToDoubleFunction<ResultRow> value) {
    return galaxies.stream().mapToDouble(value).toArray();
  }

  private static int cell(ValueAxis axis, double value) {
    double share = (value - axis.getLowerBound()) / axis.getRange().getLength();
    return share >= 0 && share < 1 ? (int) (share * CELLS) : -1;
  }
}
