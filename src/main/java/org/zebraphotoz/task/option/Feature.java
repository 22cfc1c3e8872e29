package org.zebraphotoz.task.option;

import java.util.EnumSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.ObjectClass;
import org.zebraphotoz.model.template.PropertyTable;
import org.zebraphotoz.model.template.TemplateSet;
import org.zebraphotoz.model.template.TemplateSums;

/**
 * Something that a rule of {@link Combinations} depends on, and that the words alone do not tell.
 */
public enum Feature {
  /** The fit is split over a cluster. */
  CLUSTER,
  /** The fit is of galaxies in memory, through the Java API. */
  ESTIMATOR,
  /** The words were typed in the window. */
  WINDOW,
  /** A file or URL is about to be read. */
  READS_LOCATION,
  /** A catalogue is about to be paired with bands. */
  PAIRS_CATALOGUE,
  /** Every band in use has the model's own curve. */
  MODEL_FILTERS,
  /** The number of interpolants is not the one that the model was stored with. */
  NEW_INTERPOLANTS,

  // The rest describe the loaded model, with the user's settings on top.
  TRAINED,
  REDSHIFT_DEPENDENT,
  INTERPOLANTS,
  DUST,
  NO_DUST,
  LINES,
  /** Lines are asked for, and no template takes them. */
  UNUSED_LINES,
  SUMS,
  NO_SUMS,
  NO_TEMPLATE_ERROR,
  PROPERTIES,
  NO_EXTENSIVE_PROPERTY,
  LIBRARY_WITHOUT_PROPERTIES,
  STARS,
  NO_STARS,
  AGN,
  NO_AGN,
  OWN_PRIOR,
  NO_OWN_PRIOR;

  /** The features of a model, in a new set. */
  public static Set<Feature> of(Model model) {
    TemplateSet templates = model.templates();
    TemplateSums sums = templates.sums();
    PropertyTable properties = templates.properties();
    Set<Feature> features =
        EnumSet.of(
            templates.dust().isOn() ? DUST : NO_DUST,
            sums == null ? NO_SUMS : SUMS,
            model.objectClass(ObjectClass.Kind.STAR).isPresent() ? STARS : NO_STARS,
            model.objectClass(ObjectClass.Kind.AGN).isPresent() ? AGN : NO_AGN);
    if (templates.isTrained()) {
      features.add(TRAINED);
    }
    if (templates.changesZ().length > 0) {
      features.add(REDSHIFT_DEPENDENT);
    }
    if (templates.logInterpolants() + templates.linearInterpolants() > 0) {
      features.add(INTERPOLANTS);
    }
    if (!templates.lineScales().isEmpty()) {
      features.add(LINES);
      if (IntStream.range(0, templates.originals().size()).noneMatch(templates::takesLines)) {
        features.add(UNUSED_LINES);
      }
    }
    if (sums != null && sums.templateError().equals(TemplateSums.NO_ERROR)) {
      features.add(NO_TEMPLATE_ERROR);
    }
    if (properties != null) {
      features.add(PROPERTIES);
      if (properties.properties().stream().noneMatch(PropertyTable.Property::extensive)) {
        features.add(NO_EXTENSIVE_PROPERTY);
      }
    }
    features.add(model.prior() == null ? NO_OWN_PRIOR : OWN_PRIOR);
    Model library = model.library();
    if (library != null) {
      // These say that a parameter would have no effect, and those parameters describe the library.
      Set<Feature> idle =
          EnumSet.of(NO_DUST, UNUSED_LINES, NO_SUMS, NO_TEMPLATE_ERROR, NO_EXTENSIVE_PROPERTY);
      features.removeAll(idle);
      idle.retainAll(of(library));
      features.addAll(idle);
      if (library.templates().properties() == null) {
        features.add(LIBRARY_WITHOUT_PROPERTIES);
      }
    }
    return features;
  }
}
