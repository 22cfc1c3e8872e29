package org.zebraphotoz.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.Fit;
import org.zebraphotoz.fit.FitDetail;
import org.zebraphotoz.fit.likelihood.Solution;
import org.zebraphotoz.fit.summary.PosteriorMoments;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.template.Dust;
import org.zebraphotoz.model.template.DustAndLines;
import org.zebraphotoz.model.template.GridTemplate;
import org.zebraphotoz.model.template.TemplateSet;
import uk.ac.starlink.table.ColumnInfo;

/** The dust and the strength of the lines that a fit chose. */
final class DustAndLineColumns implements ColumnGroup {
  private final List<DustAndLines> dustAndLines;
  private final List<ColumnInfo> columns = new ArrayList<>();
  private final boolean dust;
  private final boolean lines;

  DustAndLineColumns(FluxGrid grid) {
    TemplateSet templates = grid.model().templates();
    this.dustAndLines = grid.gridTemplates().stream().map(GridTemplate::dustAndLines).toList();
    this.dust = templates.dust().isOn();
    this.lines = !templates.lineScales().isEmpty();
    if (dust) {
      Stream.of("ebv_ml", "ebv_mean", "ebv_std")
          .forEach(name -> columns.add(ColumnDictionary.column(name, Float.class)));
      columns.add(
          ColumnDictionary.textColumn(
              "dust_law", templates.dust().screens().stream().map(Dust.Screen::name)));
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
    Fit.Result result = fitted.fit().result();
    if (result == null || columns.isEmpty()) {
      ColumnGroup.fillUnknown(columns, cells, at);
      return;
    }
    fill(result.best(), fitted.fit().details()::templateProbabilities, cells, at);
  }

  void fill(
      Solution best, Supplier<double[]> templateProbabilities, @Nullable Object[] cells, int at) {
    if (dust) {
      PosteriorMoments ebv =
          PosteriorMoments.of(
              templateProbabilities.get(), template -> dustAndLines.get(template).ebv());
      Dust.Screen screen = dustAndLines.get(best.template()).screen();
      cells[at] = (float) best.mean(template -> dustAndLines.get(template).ebv());
      cells[at + 1] = (float) ebv.mean();
      cells[at + 2] = (float) ebv.sigma();
      cells[at + 3] = screen == null ? null : screen.name();
    }
    if (lines) {
      cells[at + columns.size() - 1] =
          (float) best.mean(template -> dustAndLines.get(template).lineScale());
    }
  }

  @Override
  public Set<FitDetail> details() {
    return dust ? Set.of(FitDetail.TEMPLATE_PROBABILITIES) : Set.of();
  }
}
