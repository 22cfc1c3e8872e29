package org.zebraphotoz.task.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.zebraphotoz.io.catalogue.Catalogue;
import org.zebraphotoz.io.model.ModelFile;
import org.zebraphotoz.learn.TrainingGalaxy;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.Provenance;
import org.zebraphotoz.model.redshift.RedshiftRange;
import org.zebraphotoz.model.template.SeedTemplates;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.task.Jobs;
import org.zebraphotoz.task.option.CatalogueOptions;
import org.zebraphotoz.task.option.NetworkOptions;
import org.zebraphotoz.task.option.SampleOptions;
import org.zebraphotoz.task.param.Settings;
import org.zebraphotoz.testing.Terminal;

/** The rows and the models that learning starts from. */
class LearningInputsTest {
  private Terminal zebra;

  @BeforeEach
  void open(@TempDir Path folder) {
    zebra = new Terminal(folder);
  }

  @Test
  void positionsInRadiansBecomeDegrees() {
    Path file =
        zebra.write(
            "in.tbl",
            """
            |ra    |dec   |z_spec|mag_g |magerr_g|mag_r |magerr_r|
            |double|double|double|double|double  |double|double  |
            |rad   |rad   |      |mag   |mag     |mag   |mag     |
             3.0    -0.5   0.4    22.0   0.1      21.0   0.1
            """);
    Settings settings =
        Jobs.named("train").parse(List.of("in=" + file, "filters=samples/filters")).settings();
    Inputs inputs =
        Inputs.of(NetworkOptions.of(settings), Progress.SILENT, InputStream.nullInputStream());

    try (Catalogue catalogue =
        inputs.catalogue(
            CatalogueOptions.of(settings), Model.of(List.of(), SeedTemplates.templates()))) {
      TrainingGalaxy.Identity identity =
          TrainingRows.read(
                  catalogue,
                  SampleOptions.of(settings),
                  RedshiftRange.DEFAULT,
                  true,
                  1,
                  Progress.SILENT)
              .get(0)
              .identity();
      assertThat(identity.raDeg()).isCloseTo(171.8873, within(1e-4));
      assertThat(identity.decDeg()).isCloseTo(-28.6479, within(1e-4));
    }
  }

  @Test
  void newTemplatesDoNotInheritTheResidualsOfTheOld() {
    Provenance.Residual residual = new Provenance.Residual(0, 4000, 9, 0.1, 0.1, 0, 0.1);
    ModelFile.write(
        Model.of(List.of(), SeedTemplates.templates())
            .withProvenance(Provenance.NONE.withResiduals(List.of(residual))),
        zebra.folder().resolve("m.fits"));
    String plot = "plot model=./m.fits figure=template_residuals out=./r.svg";

    zebra.run(plot);
    zebra.assertRefused(plot + " templates=seed", "nothing here to draw");
  }

  @Test
  void whatWouldBeIgnoredIsRefused() {
    zebra.assertRefused(
        "train " + Terminal.SAMPLES + "catalogues=, outmodel=./m.fits",
        "catalogues=, is not valid");
    zebra.assertRefused(
        "inspect " + Terminal.SAMPLES + "stars=builtin starprior=nosuch", "starprior", "nosuch");
    zebra.assertRefused("report stars=builtin starprior=nosuch out=./r.html", "Give a number here");
    zebra.assertRefused(
        "inspect model=builtin:1 stars=builtin classscatter=true", "classscatter has no effect");
  }
}
