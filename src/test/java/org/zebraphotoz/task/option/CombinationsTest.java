package org.zebraphotoz.task.option;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.task.Jobs;
import org.zebraphotoz.task.param.Settings;

/** Every rule refuses a command of its own. */
class CombinationsTest {
  /** In the order of the rules: a command, the features that are known, and part of the message. */
  private static final String CASES =
      """
      fit hdu=1 | CLUSTER | hdu has no effect on a cluster
      fit report=r.html | ESTIMATOR | report has no effect on an estimator
      fit adapt=all | ESTIMATOR | adapt has no effect on an estimator
      fit in=a.csv | WINDOW | Use its Open, Save and Send buttons
      train outmodel=m.fits | WINDOW | Use Save model
      fit mode=ml | WINDOW | Use its Task list
      score out=a.csv omode=discard | | out has no effect with omode=discard
      kcorr ofmt=csv omode=topcat | | ofmt has no effect on a table that is sent
      fit fixz=true cubeout=c.fits | | cubeout has no effect with fixz=true
      fit fixz=true mode=bayes | | Leave out mode=bayes and pz=true
      fit mode=ml prior=flat | | prior has no effect in a maximum-likelihood fit
      fit mode=ml adapt=prior | | has no prior to adapt
      fit adapt=errors,prior | NO_OWN_PRIOR | learned from the catalogue already
      fit pzstep=0.1 | | pzstep has no effect without pzout=
      fit priorpasses=3 | OWN_PRIOR | priorpasses has no effect unless the prior is iterated
      fit prior=flat adapt=none outmodel=m.fits | | unless the fit learns something
      train lininterp=0 | | lininterp has no effect on train
      train target=t.csv | | target has no effect without in=
      train in=a.csv target=t.csv method=release1 | | target has no effect with method=release1
      optimize | | optimize needs outmodel=FILE or outdir=FOLDER
      photcheck restbands=u | | except to be stored
      kcorr stars=builtin | | stars has no effect on kcorr
      kcorr properties=none | | properties has no effect on kcorr
      simulate library=l | | library has no effect on simulate
      simulate stars=builtin starprior=pointlike | | belongs to the catalogue that is fitted
      simulate snr=5 depth.g=25 | | depth.X has no effect with snr=
      inspect zspec=z | | zspec has no effect without in=
      plot prior=flat | | prior has no effect without in=
      report mag=i | | mag has no effect without a result
      report in=r.fits fitfile=f zmax=2 | | zmax has no effect with fitfile=
      fit in=a.csv maxrec=5 | READS_LOCATION | maxrec has no effect unless the table comes from in=tap
      score in=a.csv overflow=accept | READS_LOCATION | unless the table comes from a service
      score in=TAP:x maxwait=5 | | unless tapmode=async
      fit mapping=m | PAIRS_CATALOGUE | without convention=eazy or bpz or zebra1
      fit convention=bpz config=c | PAIRS_CATALOGUE | without convention=eazy or lephare
      fit convention=lephare zeropoints=z | PAIRS_CATALOGUE | without convention=eazy.
      fit layout=mmee | PAIRS_CATALOGUE | without convention=lephare
      fit mwcoeff.g=3 | PAIRS_CATALOGUE | without mwebv=
      fit response=energy | MODEL_FILTERS | on the model's own filters
      fit templates=SEED templateunit=nm | | on zebra's own seed templates
      fit stars=builtin templateflux=fnu | | without templates=
      fit interp=1 | TRAINED NEW_INTERPOLANTS | no effect on a trained model
      fit dustlaw=smc | NO_DUST | dustlaw has no effect without dust
      fit templateerror=none | NO_SUMS | on single templates
      fit templateerrorscale=2 | NO_TEMPLATE_ERROR | without a template error
      fit properties=none agecol=t | | unless properties= names the table
      fit properties=p.csv templatelum=1 | NO_EXTENSIVE_PROPERTY | without an extensive property
      fit | TRAINED LINES | need rigid templates
      fit | INTERPOLANTS SUMS | takes no interpolants
      fit | INTERPOLANTS PROPERTIES | no row for an interpolant
      fit | UNUSED_LINES | lines has no effect on these templates
      fit library=l | LIBRARY_WITHOUT_PROPERTIES | Name their table with properties=
      fit classscatter=true | | classscatter has no effect unless stars= or agn=
      fit starmag=10,20 | NO_STARS | Add stars=builtin
      fit agnprior=0.1 | NO_AGN | Add agn=builtin
      fit fixz=true | AGN | cannot weigh stars or AGN
      train | DUST PROPERTIES | Give ebv=none properties=none, or
      train | REDSHIFT_DEPENDENT | have one for each redshift
      optimize outdir=d | TRAINED | have learned scatter
      kcorr | SUMS | kcorr tabulates single templates
      """;

  @Test
  void everyRuleIsTheFirstThatSomeCommandBreaks() {
    List<String> cases = CASES.lines().toList();
    assertThat(cases).hasSameSizeAs(Combinations.RULES);
    for (int r = 0; r < cases.size(); r++) {
      String[] parts = cases.get(r).split("\\|", -1);
      Settings settings = settings(parts[0]);
      Set<Feature> known = features(parts[1]);
      assertThatThrownBy(() -> check(settings, known))
          .as(cases.get(r))
          .isInstanceOf(InputException.class)
          .hasMessageContaining(parts[2].strip())
          .hasMessage(Combinations.RULES.get(r).violation(settings, known).orElse("another rule"));
      if (!known.isEmpty()) {
        assertThatCode(() -> check(settings, Set.of())).as(cases.get(r)).doesNotThrowAnyException();
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          fit prior=iterate priorpasses=3 outmodel=m.fits | OWN_PRIOR
          fit fixz=true mode=ml pz=false seed=2 | NO_STARS NO_AGN
          fit stars=spectra templateunit=nm | STARS
          fit in=tap:x adql=q tapmode=async maxwait=5 overflow=accept | READS_LOCATION
          photcheck fixz=true stars=builtin outmodel=m.fits | STARS DUST
          fit mode=ml outmodel=m.fits | OWN_PRIOR
          fit mode=ml adapt=all templates=seed outmodel=m.fits | NO_OWN_PRIOR
          simulate prior=flat unit=ujy | OWN_PRIOR
          plot in=a.csv omode=discard ofmt=csv out=a.pdf | OWN_PRIOR
          """)
  void acceptsWhatCombines(String command, String known) {
    assertThatCode(() -> check(settings(command), features(known))).doesNotThrowAnyException();
  }

  private static void check(Settings settings, Set<Feature> known) {
    Combinations.of(settings).checkWords();
    Combinations.of(settings).check(known);
  }

  private static Settings settings(String command) {
    List<String> words = List.of(command.strip().split(" +"));
    return Jobs.named(words.get(0)).parse(words.subList(1, words.size())).settings();
  }

  private static Set<Feature> features(String names) {
    return Stream.of(names.split(" "))
        .filter(name -> !name.isEmpty())
        .map(Feature::valueOf)
        .collect(Collectors.toSet());
  }
}
