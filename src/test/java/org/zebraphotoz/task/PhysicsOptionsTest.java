package org.zebraphotoz.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.zebraphotoz.fit.GalaxyDetail;
import org.zebraphotoz.io.model.ModelFile;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.template.LearnedCorrection;
import org.zebraphotoz.model.template.Template;
import org.zebraphotoz.plot.GalaxyFigures;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.support.Quantiles;
import org.zebraphotoz.task.cluster.Part;
import org.zebraphotoz.task.cluster.PartFitter;
import org.zebraphotoz.task.cluster.SplitFit;
import org.zebraphotoz.task.fitting.FitSession;
import org.zebraphotoz.task.option.FitOptions;
import org.zebraphotoz.task.param.Command;
import org.zebraphotoz.testing.ToyModels;
import uk.ac.starlink.table.Tables;

/** Dust, lines, sums, classes and properties as options of the tasks. */
class PhysicsOptionsTest extends PhysicsFixture {
  private static final String EVERYTHING =
      " ebv=0,0.2 dustlaw=smc,./law.dat lines=0.5,1 stars=builtin agn=builtin starprior=0.2"
          + " agnprior=0.2 properties=./properties.csv restbands=u,bessell_V ";

  @Override
  protected List<String> placed(String... words) {
    return super.placed(words).stream()
        .map(word -> word.replace(",./", "," + folder + "/"))
        .toList();
  }

  @BeforeEach
  void writeCurves() {
    write("law.dat", "1000 20\n5500 3\n30000 0\n");
    write("error.dat", "1000 0.3\n5500 0.1\n30000 0.3\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "|ebv=0.1|ebv=0.3|chi2",
        "ebv=0.3|dustlaw=calzetti|dustlaw=smc|chi2",
        "ebv=0.3|dustlaw=cardelli|dustlaw=fitzpatrick|chi2",
        "ebv=0.3|dustlaw=smc|dustlaw=./law.dat|chi2",
        "ebv=0.3|dusttemplates=1-2|dusttemplates=3-4|chi2",
        "|lines=false|lines=true|chi2",
        "|lines=1|lines=2|chi2",
        "|combine=single|combine=sum|chi2",
        "combine=sum|templateerror=none|templateerror=builtin|chi2",
        "combine=sum|templateerror=./error.dat|templateerror=builtin|chi2",
        "combine=sum|templateerrorscale=1|templateerrorscale=2|chi2",
        "|mwebv=0|mwebv=0.1|chi2",
        "mwebv=0.1|mwlaw=cardelli|mwlaw=fitzpatrick|chi2",
        "mwebv=0.1|mwcoeff.u=4|mwcoeff.u=5|chi2",
        "|stars=builtin|stars=./toy|chi2_star",
        "stars=builtin floor=0.3|starprior=0.1|starprior=0.2|p_star",
        "stars=builtin|starmag=none|starmag=10,15|chi2_star",
        "|agn=builtin|agn=./toy|chi2_agn",
        "agn=builtin floor=0.3|agnprior=0.1|agnprior=0.2|p_agn",
        "agn=builtin|agnabsmag=none|agnabsmag=-30,-22|chi2_agn",
        "properties=./properties.csv|agecol=none|agecol=age|chi2",
        "properties=./properties.csv|extensive=none|extensive=mass|mass",
        "properties=./properties.csv|templatelum=1|templatelum=2|mass",
      })
  void twoValuesOfEachOptionGiveTwoResults(String common, String one, String other, String column)
      throws IOException {
    Files.write(
        folder.resolve("few.csv"),
        Files.readAllLines(Path.of("samples/galaxies.csv")).subList(0, 40));
    String words =
        "in=./few.csv mode=ml" + TOY + "dz=0.1 " + Objects.requireNonNullElse(common, "") + " ";
    assertThat(fit(words + one).cells(column)).isNotEqualTo(fit(words + other).cells(column));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fit|dustlaw=smc|dustlaw has no effect without dust",
        "fit|ebv=0 dusttemplates=1-2|dusttemplates has no effect without dust",
        "fit|ebv=-0.1|a number from 0 to 5",
        "fit|ebv=0:0.5:0|LOW:HIGH:STEP",
        "fit|ebv=0.1 dustlaw=calzeti|Did you mean calzetti?",
        "fit|ebv=0.1 dustlaw=./error.dat|must give A/E(B-V)",
        "fit|ebv=0.1 dustlaw=smc,smc|Two laws called smc",
        "fit|ebv=0.1 dustlaw=smc,calzetti dusttemplates=1-2|1 range for 2 dust laws",
        "fit|ebv=0.1 dusttemplates=2-5|there are only 4",
        "fit|ebv=0.1 dusttemplates=0-2|counted from 1",
        "fit|ebv=0:2:0.01 lines=0:5:0.1|templates with their dust and lines",
        "fit|lines=maybe|true, false, or multiples",
        "fit|lines=true templates=./toy/t1.sed|lines has no effect on these templates",
        "fit|templateerror=builtin|templateerror has no effect on single templates",
        "fit|combine=sum templateerror=none templateerrorscale=2|without a template error",
        "fit|combine=sum templateerror=./law.dat|must be a fraction of the flux",
        "fit|combine=sum interp=2|takes no interpolants",
        "fit|properties=./properties.csv lininterp=1|no row for an interpolant",
        "fit|extensive=mass|unless properties= names the table",
        "fit|starprior=0.1|Add stars=builtin",
        "fit|agnabsmag=-30,-22|Add agn=builtin",
        "fit|stars=builtin agn=builtin starprior=0.6 agnprior=0.4|nothing for galaxies",
        "fit|stars=builtin fixz=true|cannot weigh stars or AGN",
        "fit|restbands=U|neither a file nor one of",
        "fit|restbands=u,u|two filters called u",
        "fit|mwlaw=smc|mwlaw has no effect without mwebv",
        "fit|mwebv=dust|mwebv: samples/galaxies.csv has no column 'dust'",
        "fit|mwebv=-0.1|a number from 0 to 9",
        "fit|mwebv=0.1 mwcoeff.Y=1|names no band in use",
        "train|outmodel=./m.fits ebv=0.1 lines=true|Give ebv=none lines=false",
        "optimize|outmodel=./m.fits combine=sum|Give combine=single",
        "photcheck|stars=builtin|Add outmodel=",
        "kcorr|combine=sum|kcorr tabulates single templates",
        "kcorr|restbands=u|restbands has no effect on kcorr",
        "simulate|snr=30 depth=25|depth has no effect with snr",
      })
  void refusesWhatMakesNoSense(String task, String words, String message) {
    String in = task.equals("kcorr") || task.equals("simulate") ? "" : " in=samples/galaxies.csv";
    assertRefused(() -> zebra(task + in + TOY + words), message);
  }

  @Test
  void trainedTemplatesTakeNoDust() {
    Curve zero = new Curve(new double[] {1000, 9000}, new double[2]);
    Template trained =
        new Template(
            "t",
            ToyModels.powerLaw("t", -2).spectrum(),
            new LearnedCorrection(zero, zero, List.of(zero), 0, 0, 1));
    ModelFile.write(Model.of(List.of(), List.of(trained)), folder.resolve("m.fits"));
    assertRefused(() -> zebra("inspect model=./m.fits ebv=0.1"), "need rigid templates");
  }

  @Test
  void nothingIsAddedUnlessAskedFor() {
    simulate(TOY + "rows=3");
    assertThat(fit(TOY + "in=./mock.fits mode=ml").names()).last().isEqualTo("flags");
  }

  @Test
  void findsTheDustAndLinesOfMocks() {
    String model = TOY + "dz=0.005 prior=hdfn ebv=0:0.4:0.2 dusttemplates=2-4 lines=0,3 ";
    simulate(model + "rows=200 snr=100");
    Result result = fit(model + "in=./mock.fits keep=ebv_true,lines_true");
    for (String column : List.of("ebv_ml", "ebv_mean")) {
      assertThat(
              Quantiles.quantile(
                  result.combined(column, "ebv_true", (a, b) -> Math.abs(a - b)), 0.9))
          .isLessThan(0.02);
    }
    assertThat(
            Quantiles.quantile(
                result.combined("lines_ml", "lines_true", (a, b) -> Math.abs(a - b)), 0.85))
        .isZero();
    assertThat(result.cells("ebv_true")).contains(0f, 0.2f, 0.4f);
    assertThat(result.cells("dust_law")).contains("calzetti");
    assertThat(result.cells("template_name")).containsOnly("t1", "t2", "t3", "t4");
  }

  /** Errors so large that the three reddenings are equally likely. */
  @ParameterizedTest
  @ValueSource(strings = {"prior=flat", "mode=ml", "fixz=true"})
  void marginalDustIsThatOfThePosterior(String mode) {
    write("vague.csv", "z_spec,f_g,e_g,f_r,e_r\n0.5,1,1000,1,1000\n");
    Result result = fit(TOY + "in=./vague.csv unit=ujy ebv=0,0.1,0.5 " + mode);
    assertThat(result.numbers("ebv_mean")[0]).isCloseTo(0.2, within(1e-4));
    assertThat(result.numbers("ebv_std")[0]).isCloseTo(Math.sqrt(0.14 / 3), within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"combine=single", "combine=sum templateerror=./error.dat templateerrorscale=0.2"})
  void aStoredModelGivesWhatItsParametersGave(String combine) throws IOException {
    String model = TOY + EVERYTHING + combine;
    assertThat(simulate(model + " rows=60").cells("class_true"))
        .containsOnly("galaxy", "star", "agn");
    zebra("photcheck in=./mock.fits iterations=1 outmodel=./m.fits" + model);
    String fit =
        "in=./mock.fits prior=hdfn offset.u=0 offset.g=0 offset.r=0 offset.i=0 offset.z=0"
            + " offset.J=0 offset.K=0 ";
    Result given = fit(fit + model + " threads=1");
    for (String file : List.of("law.dat", "error.dat", "properties.csv", "toy/t1.sed")) {
      Files.delete(folder.resolve(file));
    }

    assertThat(fit(fit + "model=./m.fits threads=3").all()).isEqualTo(given.all());
    assertThat(given.names())
        .contains(
            "ebv_mean", "lines_ml", "p_star", "z_agn", "rest_color_u_bessell_V_lo68", "mass_hi68");
    assertThat(Tables.getColumnInfos(given.table()))
        .allSatisfy(
            column ->
                assertThat(List.of(column.getUCD(), column.getDescription())).doesNotContain(""));
    assertThat(zebra("inspect model=./m.fits"))
        .contains(
            "law on templates 1 to 4",
            "Emission lines: 0.5, 1",
            "starprior=0.2",
            "scale with the fit: mass, Lv");
    String off =
        " ebv=none lines=false combine=single stars=none agn=none properties=none restbands=none";
    assertThat(fit(fit + "model=./m.fits" + off).names()).last().isEqualTo("flags");
  }

  @ParameterizedTest
  @ValueSource(strings = {"combine=single", "combine=sum"})
  void aRowThatCannotBeFittedHasNulls(String combine) {
    write("bad.csv", "mag_g,magerr_g,mag_u,magerr_u\n22,0.1,-99,-99\n");
    Result result = fit("in=./bad.csv prior=flat" + TOY + EVERYTHING + combine);
    List<String> names = result.names();
    for (String name : names.subList(names.indexOf("flags") + 1, names.size())) {
      assertThat(Tables.isBlank(result.cells(name).get(0))).as(name).isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"combine=single", "combine=sum"})
  void picturesShowTheSpectrumOfTheBestClass(String combine) throws IOException {
    String model =
        TOY + "dz=0.01 prior=hdfn" + EVERYTHING + "stars=builtin:1 agn=builtin:1 " + combine;
    List<Object> truths = simulate(model + " rows=20 snr=200 unit=ujy").cells("class_true");
    List<Object> classes = fit("in=./mock.fits floor=0.01 report=./r.html" + model).cells("class");
    assertThat(classes).contains("galaxy", "star").hasSameSizeAs(truths);
    assertThat(Files.readString(folder.resolve("r.html"))).contains("Dust: E(B-V) of 0, 0.2");

    Command command =
        new FitJob().parse(placed(("in=./mock.fits floor=0.01" + model).split(" +", -1)));
    try (FitSession session =
        FitSession.open(
            FitOptions.of(command.settings()), notes::add, InputStream.nullInputStream())) {
      for (int row = 0; row < classes.size(); row++) {
        GalaxyDetail detail = session.explain(row);
        assertThat(detail.other() == null).isEqualTo(classes.get(row).equals("galaxy"));
        Curve flambda = detail.bestSpectrum().orElseThrow().map((a, fnu) -> fnu / (a * a));
        for (int b = 0; b < detail.bands().size(); b++) {
          double drawnUjy = detail.bands().get(b).passband().meanFnu(flambda);
          assertThat(drawnUjy).isCloseTo(detail.bestFluxUjy()[b], withinPercentage(2));
          assertThat(drawnUjy).isCloseTo(detail.calibrated().fluxUjy()[b], withinPercentage(15));
        }
        CombinedDomainXYPlot plot =
            (CombinedDomainXYPlot) GalaxyFigures.spectrum(detail).getXYPlot();
        assertThat(plot.getLegendItems().get(0).getLabel())
            .startsWith(detail.other() == null ? "best fit" : detail.other().label());
        int series = plot.getSubplots().get(0).getDatasetCount();
        assertThat(series).isGreaterThanOrEqualTo(detail.other() == null ? 3 : 4);
      }
    }
  }

  @Test
  void aSplitFitHasEveryFeatureAndTheMilkyWay() throws IOException {
    table("simulate rows=30" + TOY, "part.parquet");
    String words =
        "in=./part.parquet mwebv=z_spec prior=hdfn combine=sum kernel=loops"
            + TOY
            + EVERYTHING.stripTrailing();
    Result whole = table("fit " + words, "whole.parquet");

    Part part = new Part(0, "part", folder.resolve("part.parquet"));
    Command command = new FitJob().parse(placed(words.split(" +", -1)));
    SplitFit.check(command);
    PartFitter fitter =
        SplitFit.open(command, part, notes::add)
            .prepare((reader, kind) -> reader.sample(part, kind));
    try (OutputStream out = Files.newOutputStream(folder.resolve("split.parquet"))) {
      fitter.fit(part, out, notes::add);
    }
    Result split = result("split.parquet");
    assertThat(split.names()).isEqualTo(whole.names());
    for (String name : whole.names()) {
      assertThat(split.cells(name)).as(name).isEqualTo(whole.cells(name));
    }
  }
}
