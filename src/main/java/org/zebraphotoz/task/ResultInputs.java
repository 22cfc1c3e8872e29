package org.zebraphotoz.task;

import org.zebraphotoz.result.ResultReader;

/** The parameters that name the columns of a result. */
final class ResultInputs {
  static final Parameter<String> Z_PHOT =
      Parameter.text("zphot", "COLUMN", "The column of photometric redshifts.").orElse("z_phot");
  static final Parameter<String> MAG =
      Parameter.text(
          "mag", "COLUMN", "The magnitude to bin by. Default: mag_ref, where the table has it.");

  private ResultInputs() {}

  static ResultReader.Names names(Settings settings) {
    return new ResultReader.Names(
        settings.get(Inputs.IN),
        settings.find(Inputs.ZSPEC).orElse(null),
        settings.get(Z_PHOT),
        settings.find(MAG).orElse(null));
  }
}
