package org.zebraphotoz.task.option;

import java.util.List;
import java.util.Optional;
import org.zebraphotoz.result.ResultReader;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.task.param.Settings;

/** A table of redshifts, and the columns that are read in place of the usual ones. */
public record ResultOptions(
    SourceOptions source, Optional<String> zSpec, String zPhot, Optional<String> mag) {
  private static final Parameter<String> Z_PHOT =
      Parameter.text("zphot", "COLUMN", "The column of photometric redshifts.").orElse("z_phot");

  private static final Parameter<String> MAG =
      Parameter.text(
          "mag", "COLUMN", "The magnitude to bin by. Default: mag_ref, where the table has it.");

  /** Those of the columns. */
  public static final List<Parameter<?>> PARAMETERS = List.of(CatalogueOptions.ZSPEC, Z_PHOT, MAG);

  public static ResultOptions of(Settings settings) {
    return new ResultOptions(
        SourceOptions.of(settings),
        settings.find(CatalogueOptions.ZSPEC),
        settings.get(Z_PHOT),
        settings.find(MAG));
  }

  public ResultReader.Names names() {
    return new ResultReader.Names(source.location(), zSpec.orElse(null), zPhot, mag.orElse(null));
  }
}
