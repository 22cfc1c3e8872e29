package org.zebraphotoz.model;

import java.util.List;

/**
 * Physical properties, with a value for each template.
 *
 * @param luminositiesV the nu L_nu in Bessell V, in solar luminosities, that each template's
 *     extensive values belong to; empty if no property is extensive
 * @param agesGyr a template is ruled out where the universe is younger; empty for no such limit
 */
public record PropertyTable(
    List<Property> properties, List<Double> luminositiesV, List<Double> agesGyr) {
  /**
   * One property.
   *
   * @param extensive whether it grows with the galaxy, as mass does and age does not
   */
  public record Property(String name, String unit, boolean extensive, List<Double> values) {
    public Property {
      values = List.copyOf(values);
    }
  }

  public PropertyTable {
    properties = List.copyOf(properties);
    luminositiesV = List.copyOf(luminositiesV);
    agesGyr = List.copyOf(agesGyr);
  }
}
