package org.zebraphotoz.model.template;

import java.util.List;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.spectra.Passband;

/**
 * Physical properties, with a value for each spectrum of each template in turn: one for each
 * template, unless some depend on redshift.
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

  /**
   * A template's nu L_nu in Bessell V, in solar luminosities.
   *
   * @param sunsPerA the solar luminosities per Angstrom that 1 stands for in its f_lambda
   */
  public static double luminosityV(Curve spectrum, double sunsPerA) {
    return sunsPerA * Passband.BESSELL_V.meanFnu(spectrum) / Passband.BESSELL_V.pivotA();
  }

  public PropertyTable {
    properties = List.copyOf(properties);
    luminositiesV = List.copyOf(luminositiesV);
    agesGyr = List.copyOf(agesGyr);
  }
}
