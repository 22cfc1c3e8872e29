package org.zebraphotoz.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.Engine;
import org.zebraphotoz.fit.FitDetail;
import org.zebraphotoz.fit.summary.Classification;
import org.zebraphotoz.model.ObjectClass;
import org.zebraphotoz.model.template.GridTemplate;
import org.zebraphotoz.model.template.TemplateSet;
import org.zebraphotoz.support.Text;
import uk.ac.starlink.table.ColumnInfo;

/** How each object fits as a star and as an AGN, and which it most probably is. */
final class ClassColumns implements ColumnGroup {
  static final String GALAXY = "galaxy";

  private static final Float UNKNOWN = Float.NaN;

  private final List<ColumnInfo> columns = new ArrayList<>();
  private final List<Function<Classification, @Nullable Object>> cells = new ArrayList<>();

  ClassColumns(Engine engine) {
    // Built now, so that a fault in the stars or AGN is reported before any output is opened.
    engine.classEngines();
    add(
        ColumnDictionary.textColumn("class", Stream.of(GALAXY)),
        classes ->
            classes.mostProbableOther().map(classFit -> Text.word(classFit.kind())).orElse(GALAXY));
    add(
        ColumnDictionary.column("p_galaxy", Float.class),
        classes -> (float) classes.galaxyProbability());
    for (ObjectClass objectClass : engine.grid().model().objectClasses()) {
      ObjectClass.Kind kind = objectClass.kind();
      String word = Text.word(kind);
      add(
          ColumnDictionary.column("p_" + word, Float.class),
          classes -> classes.as(kind).map(classFit -> (float) classFit.probability()).orElse(0f));
      addNumber("chi2_" + word, kind, classFit -> classFit.best().chi2());
      add(
          ColumnDictionary.textColumn(
              "template_" + word,
              (objectClass.model() == null
                      ? TemplateSet.of(objectClass.templates())
                      : objectClass.model().templates())
                  .gridTemplates().stream().map(GridTemplate::name)),
          classes ->
              classes
                  .as(kind)
                  .map(classFit -> classFit.templateName(classFit.best()))
                  .orElse(null));
      if (kind == ObjectClass.Kind.AGN) {
        addNumber("z_agn", kind, classFit -> classFit.estimate().z());
        addNumber("z_agn_lo68", kind, classFit -> classFit.estimate().within68().low());
        addNumber("z_agn_hi68", kind, classFit -> classFit.estimate().within68().high());
      }
    }
  }

  @Override
  public List<ColumnInfo> columns() {
    return columns;
  }

  @Override
  public void fill(Fitted fitted, @Nullable Object[] row, int at) {
    Classification classes = fitted.fit().details().classification();
    if (Double.isNaN(classes.galaxyProbability())) {
      ColumnGroup.fillUnknown(columns, row, at);
      return;
    }
    for (int i = 0; i < cells.size(); i++) {
      row[at + i] = cells.get(i).apply(classes);
    }
  }

  @Override
  public Set<FitDetail> details() {
    return Set.of(FitDetail.CLASSIFICATION);
  }

  private void addNumber(
      String name, ObjectClass.Kind kind, ToDoubleFunction<Classification.ClassFit> value) {
    add(
        ColumnDictionary.column(name, Float.class),
        classes ->
            classes
                .as(kind)
                .map(classFit -> (float) value.applyAsDouble(classFit))
                .orElse(UNKNOWN));
  }

  private void add(ColumnInfo column, Function<Classification, @Nullable Object> cell) {
    columns.add(column);
    cells.add(cell);
  }
}
