package org.zebraphotoz.task;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.Classes;
import org.zebraphotoz.fit.Engine;
import org.zebraphotoz.model.Library;
import org.zebraphotoz.model.Template;
import uk.ac.starlink.table.ColumnInfo;

/** How each object fits as a star and as an AGN, and which it most probably is. */
final class ClassColumns implements ColumnGroup {
  static final String GALAXY = "galaxy";

  private static final Float UNKNOWN = Float.NaN;

  private final List<ColumnInfo> columns = new ArrayList<>();
  private final List<Function<Classes, @Nullable Object>> cells = new ArrayList<>();

  ClassColumns(Engine engine) {
    // Whatever is wrong with a library is to be said before any output is opened.
    engine.libraries();
    add(
        ColumnDictionary.textColumn("class", Stream.of(GALAXY)),
        classes -> classes.winner().map(rival -> Parameter.word(rival.kind())).orElse(GALAXY));
    add(
        ColumnDictionary.column("p_galaxy", Float.class),
        classes -> (float) classes.galaxyProbability());
    for (Library library : engine.grid().model().extras().libraries()) {
      Library.Kind kind = library.kind();
      String word = Parameter.word(kind);
      add(
          ColumnDictionary.column("p_" + word, Float.class),
          classes -> classes.as(kind).map(rival -> (float) rival.probability()).orElse(0f));
      addNumber("chi2_" + word, kind, rival -> rival.best().chi2());
      add(
          ColumnDictionary.textColumn(
              "template_" + word, library.templates().stream().map(Template::name)),
          classes -> classes.as(kind).map(rival -> rival.templateName(rival.best())).orElse(null));
      if (kind == Library.Kind.AGN) {
        addNumber("z_agn", kind, rival -> rival.estimate().z());
        addNumber("z_agn_lo68", kind, rival -> rival.estimate().within68().low());
        addNumber("z_agn_hi68", kind, rival -> rival.estimate().within68().high());
      }
    }
  }

  @Override
  public List<ColumnInfo> columns() {
    return columns;
  }

  @Override
  public void fill(Fitted fitted, @Nullable Object[] row, int at) {
    Classes classes = fitted.fitter().classify(fitted.photometry(), fitted.fit());
    if (Double.isNaN(classes.galaxyProbability())) {
      ColumnGroup.fillUnknown(columns, row, at);
      return;
    }
    for (int i = 0; i < cells.size(); i++) {
      row[at + i] = cells.get(i).apply(classes);
    }
  }

  @Override
  public boolean needsPosterior() {
    return true;
  }

  private void addNumber(String name, Library.Kind kind, ToDoubleFunction<Classes.Rival> value) {
    add(
        ColumnDictionary.column(name, Float.class),
        classes ->
            classes.as(kind).map(rival -> (float) value.applyAsDouble(rival)).orElse(UNKNOWN));
  }

  private void add(ColumnInfo column, Function<Classes, @Nullable Object> cell) {
    columns.add(column);
    cells.add(cell);
  }
}
