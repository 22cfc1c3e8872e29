package org.zebraphotoz.task;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.Fit;
import org.zebraphotoz.fit.Solution;
import org.zebraphotoz.model.Dust;
import org.zebraphotoz.model.Finish;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.Member;
import org.zebraphotoz.model.Treatment;
import uk.ac.starlink.table.ColumnInfo;

/** The dust and the strength of the lines that a fit chose. */
final class FinishColumns implements ColumnGroup {
  private final List<Finish> finishes;
  private final List<ColumnInfo> columns = new ArrayList<>();
  private final boolean dust;
  private final boolean lines;

  FinishColumns(FluxGrid grid) {
    Treatment treatment = grid.model().templates().treatment();
    this.finishes = grid.members().stream().map(Member::finish).toList();
    this.dust = treatment.dust().isOn();
    this.lines = !treatment.lineScales().isEmpty();
    if (dust) {
      Stream.of("ebv_ml", "ebv_mean", "ebv_std")
          .forEach(name -> columns.add(ColumnDictionary.column(name, Float.class)));
      columns.add(
          ColumnDictionary.textColumn(
              "dust_law", treatment.dust().screens().stream().map(Dust.Screen::name)));
    }
    if (lines) {
      columns.add(ColumnDictionary.column("lines_ml", Float.class));
    }
  }

  @Override
  public List<ColumnInfo> columns() {
    return columns;
  }

  @Override
  public void fill(Fitted fitted, @Nullable Object[] cells, int at) {
    Fit.Found found = fitted.fit().found();
    if (found == null || columns.isEmpty()) {
      ColumnGroup.fillUnknown(columns, cells, at);
      return;
    }
    Solution best = found.best();
    if (dust) {
      double[] probabilities = fitted.fitter().memberProbabilities();
      double mean = 0;
      double square = 0;
      for (int member = 0; member < probabilities.length; member++) {
        double ebv = finishes.get(member).ebv();
        mean += probabilities[member] * ebv;
        square += probabilities[member] * ebv * ebv;
      }
      Dust.Screen screen = finishes.get(best.member()).screen();
      cells[at] = (float) best.mean(member -> finishes.get(member).ebv());
      cells[at + 1] = (float) mean;
      cells[at + 2] = (float) Math.sqrt(Math.max(0, square - mean * mean));
      cells[at + 3] = screen == null ? null : screen.name();
    }
    if (lines) {
      cells[at + columns.size() - 1] =
          (float) best.mean(member -> finishes.get(member).lineScale());
    }
  }

  @Override
  public boolean needsPosterior() {
    return dust;
  }
}
