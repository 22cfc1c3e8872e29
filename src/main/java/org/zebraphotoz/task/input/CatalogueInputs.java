package org.zebraphotoz.task.input;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.InputFiles;
import org.zebraphotoz.io.catalogue.Catalogue;
import org.zebraphotoz.io.catalogue.ColumnRef;
import org.zebraphotoz.io.catalogue.Columns;
import org.zebraphotoz.io.catalogue.Convention;
import org.zebraphotoz.io.catalogue.FluxUnit;
import org.zebraphotoz.io.catalogue.PairedBand;
import org.zebraphotoz.io.catalogue.Roles;
import org.zebraphotoz.io.catalogue.Sample;
import org.zebraphotoz.io.catalogue.Sentinels;
import org.zebraphotoz.io.catalogue.TableCatalogue;
import org.zebraphotoz.io.curve.FilePattern;
import org.zebraphotoz.io.curve.FilterSource;
import org.zebraphotoz.io.pairing.BandNames;
import org.zebraphotoz.io.pairing.Pairing.Pair;
import org.zebraphotoz.io.pairing.UnitChoice;
import org.zebraphotoz.io.pairing.Unsettled;
import org.zebraphotoz.io.peer.Bpz;
import org.zebraphotoz.io.peer.Eazy;
import org.zebraphotoz.io.peer.Lephare;
import org.zebraphotoz.io.peer.MappedBand;
import org.zebraphotoz.io.peer.Mapping;
import org.zebraphotoz.io.peer.Peer;
import org.zebraphotoz.io.peer.PeerFiles;
import org.zebraphotoz.io.peer.Zebra1;
import org.zebraphotoz.io.table.TableFile;
import org.zebraphotoz.io.table.TableOptions;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.WavelengthCoverage;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.task.option.CatalogueOptions;
import org.zebraphotoz.task.option.Feature;
import org.zebraphotoz.task.option.SourceOptions;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.vo.Survey;

/** Opens a catalogue, and puts its columns, bands and corrections together. */
public final class CatalogueInputs {
  /**
   * What a model brings to a catalogue.
   *
   * @param bands offered where the options name no filters
   * @param defaultFloor for bands that get no floor from the user or the model
   * @param reaches whether some template reaches a band
   */
  record ModelBands(List<Band> bands, double defaultFloor, Predicate<Band> reaches) {
    static ModelBands of(Model model) {
      return new ModelBands(
          model.bands(),
          model.likelihood().defaultFloor(),
          band ->
              WavelengthCoverage.isReached(
                  band, model.templates().originals(), model.physics().redshifts().min()));
    }
  }

  private final CatalogueOptions options;
  private final Inputs inputs;
  private final ModelBands model;
  private final OfferedFilters offered;
  private final Peer peer;

  private CatalogueInputs(CatalogueOptions options, Inputs inputs, ModelBands model) {
    options.combinations().check(Feature.PAIRS_CATALOGUE);
    this.options = options;
    this.inputs = inputs;
    this.model = model;
    this.offered =
        new OfferedFilters(
            options.bands(), inputs, options.bands().convention() == Convention.ZEBRA);
    this.peer = peer(options, inputs, offered.all());
  }

  static Catalogue open(CatalogueOptions options, Inputs inputs, ModelBands model) {
    CatalogueInputs opener = new CatalogueInputs(options, inputs, model);
    return opener.pair(opener.table(), false).dereddened();
  }

  /**
   * Pairs one part of a catalogue, and takes over the duty to close it. It is not yet {@link
   * TableCatalogue#dereddened}.
   */
  public static TableCatalogue open(
      CatalogueOptions options, Inputs inputs, TableFile table, Model model) {
    return new CatalogueInputs(options, inputs, ModelBands.of(model)).pair(table, true);
  }

  /** The table in=. In a file of many tables, the survey may know which holds the photometry. */
  private TableFile table() {
    SourceOptions source = options.source();
    boolean rereadable =
        source.format().hdu() == null
            && !options.bands().surveys().isEmpty()
            && !source.location().equals(Parameter.STANDARD_STREAM)
            && Files.isRegularFile(inputs.locations().localCopy(source.location()));
    for (Survey survey : rereadable ? options.bands().surveys() : List.<Survey>of()) {
      for (String hdu : survey.hdus()) {
        try {
          TableOptions format = options.amend().apply(List.of("hdu=" + hdu)).source().format();
          TableFile table =
              inputs.silent().open(source.location(), format, TableFile.Purpose.COLUMNS);
          inputs
              .progress()
              .note(table.label() + ": reading table " + hdu + "; hdu= chooses another.");
          return table;
        } catch (InputException noSuchTable) {
          // Any other fault of the file is met again below.
        }
      }
    }
    return inputs.open(
        source.location(),
        source.format().withMaxFields(peer.maxFields()),
        TableFile.Purpose.COLUMNS);
  }

  /** The reader of the files that come with a catalogue under its convention. */
  private static Peer peer(CatalogueOptions options, Inputs inputs, List<FilterSource> filters) {
    String in = options.source().location();
    CatalogueOptions.OtherCode other = options.otherCode();
    return switch (options.bands().convention()) {
      case ZEBRA -> table -> Mapping.of(filters);
      case EAZY ->
          new Eazy(peerFiles(in, filters, options, inputs), path(other.zeroPoints(), inputs));
      case LEPHARE ->
          new Lephare(peerFiles(in, filters, options, inputs), other.layout().orElse(null));
      case BPZ -> new Bpz(peerFiles(in, filters, options, inputs));
      case ZEBRA1 -> new Zebra1(peerFiles(in, filters, options, inputs));
    };
  }

  private static PeerFiles peerFiles(
      String in, List<FilterSource> filters, CatalogueOptions options, Inputs inputs) {
    Path catalogue = in.equals(Parameter.STANDARD_STREAM) ? null : inputs.locations().localCopy(in);
    if (catalogue != null) {
      InputFiles.requireFile(catalogue);
    }
    return new PeerFiles(
        catalogue,
        path(options.otherCode().mapping(), inputs),
        path(options.otherCode().config(), inputs),
        path(options.bands().filters().map(FilePattern::folderOrSelf), inputs),
        filters,
        inputs.progress());
  }

  private static @Nullable Path path(Optional<String> location, Inputs inputs) {
    return location.map(inputs.locations()::localCopy).orElse(null);
  }

  private TableCatalogue pair(TableFile file, boolean isPart) {
    try {
      ColumnChoice.Table table =
          new ColumnChoice.Table(
              new Columns(file, file.label()), new Sample(file), peer.map(file), offered, isPart);
      BandInputs bands = bands(options, table, inputs);
      Suggestions suggestions =
          new Suggestions(words -> trial(options.amend().apply(words), table));
      try {
        return assemble(file, new ColumnChoice(options, table, bands), bands, suggestions);
      } catch (Unsettled fault) {
        throw suggestions.explain(
            fault, fault.matter() == Unsettled.Matter.FILTERS ? filterProposals(table) : List.of());
      }
    } catch (RuntimeException e) {
      file.close();
      throw e;
    }
  }

  private BandInputs bands(CatalogueOptions chosen, ColumnChoice.Table table, Inputs from) {
    return new BandInputs(
        chosen.bands(), from, table.mapping(), model.bands(), model.defaultFloor());
  }

  private ColumnChoice trial(CatalogueOptions amended, ColumnChoice.Table same) {
    ColumnChoice.Table table = same;
    if (!amended.bands().filters().equals(options.bands().filters())) {
      OfferedFilters other = new OfferedFilters(amended.bands(), inputs.silent(), true);
      table =
          new ColumnChoice.Table(
              same.columns(), same.sample(), Mapping.of(other.all()), other, same.isPart());
    }
    ColumnChoice choice = new ColumnChoice(amended, table, bands(amended, table, inputs.silent()));
    MilkyWayInputs.of(choice, peer.milkyWayEbv());
    return choice;
  }

  /**
   * A pattern for each set of curves in a folder, and each vector with an element for each band.
   */
  private List<List<String>> filterProposals(ColumnChoice.Table table) {
    List<List<String>> proposals = new ArrayList<>();
    Optional<String> folder =
        options.bands().filters().filter(place -> options.bands().convention() == Convention.ZEBRA);
    for (FilterSource filter : offered.local()) {
      for (String band : BandNames.shortNames(filter.name()).stream().limit(1).toList()) {
        filter.aliases().stream()
            .filter(file -> file.startsWith(filter.name() + "."))
            .map(
                file ->
                    file.replaceFirst(
                        "(?<![A-Za-z0-9])" + Pattern.quote(band) + "(?![A-Za-z0-9])", "*"))
            .map(glob -> "filters=" + folder.orElse("").replaceFirst("/?$", "/") + glob)
            .forEach(word -> proposals.add(List.of(word)));
      }
    }
    BandInputs bands = bands(options, table, inputs.silent());
    Map<String, MappedBand> wanted = bands.wanted();
    List<String> vectors =
        table.columns().all().stream()
            .map(column -> column.label().replaceFirst("\\[1]$", ""))
            .filter(name -> name.matches("(?i)(?!.*(err|ivar|sig|flag)).*(flux|mag).*"))
            .filter(name -> table.columns().vectorLength(name) == wanted.size())
            .toList();
    if (!vectors.isEmpty()) {
      String order =
          bands.make(List.copyOf(wanted.values()), Set.of()).stream()
              .map(made -> made.band().name())
              .collect(Collectors.joining(",", "bands=", ""));
      vectors.forEach(vector -> proposals.add(List.of(order, "cols=" + vector)));
    }
    return proposals;
  }

  private TableCatalogue assemble(
      TableFile file, ColumnChoice choice, BandInputs bands, Suggestions suggestions) {
    choice.units().warnings().forEach(warning -> inputs.progress().note("Warning: " + warning));
    MilkyWayInputs milkyWay = MilkyWayInputs.of(choice, peer.milkyWayEbv());
    Map<String, Pair> pairs = new LinkedHashMap<>();
    choice.pairs().forEach(pair -> pairs.put(pair.band(), pair));
    Set<String> vega = pairs.keySet().stream().filter(choice::isVega).collect(Collectors.toSet());
    List<BandInputs.Made> made =
        bands.make(pairs.keySet().stream().map(choice.wanted()::get).toList(), vega);
    List<Band> beyond =
        made.stream().map(BandInputs.Made::band).filter(model.reaches().negate()).toList();
    // With too few left, the units are likelier at fault, as the model's own check then says.
    boolean dropsBeyond = made.size() - beyond.size() > 1;
    List<PairedBand> read = new ArrayList<>();
    for (BandInputs.Made each : made) {
      String name = each.band().name();
      Pair pair = Objects.requireNonNull(pairs.get(name));
      MappedBand mapped = Objects.requireNonNull(choice.wanted().get(name));
      UnitChoice.Units units = choice.units().of(name);
      boolean markedVega = vega.contains(name) && units.value().kind() != FluxUnit.Kind.VEGA;
      if (!dropsBeyond || !beyond.contains(each.band())) {
        read.add(
            new PairedBand(
                each.band(),
                each.filterNote(),
                pair.value(),
                pair.error(),
                markedVega ? units.value().onVega() : units.value(),
                markedVega && units.error().equals(units.value())
                    ? units.error().onVega()
                    : units.error(),
                mapped.errorScale() * units.errorScale(),
                mapped.marks().contextBit(),
                choice.quality(name)));
      }
    }
    Roles roles = Roles.of(file, choice.roles(), kept(choice), choice.table().mapping().context());
    List<String> remarks = new ArrayList<>();
    if (dropsBeyond && !beyond.isEmpty()) {
      remarks.add(
          beyond.stream()
              .map(Band::name)
              .collect(
                  Collectors.joining(
                      ", ",
                      "Left out, as no template reaches so far into the infrared: ",
                      ". To use them, give templates that do.")));
    }
    remarks.addAll(PairingRemarks.of(choice, suggestions, roles, milkyWay.correctsAny()));
    return new TableCatalogue(
        file,
        read,
        sentinels(choice),
        roles,
        milkyWay.extinctions(read.stream().map(PairedBand::band).toList()),
        remarks);
  }

  private List<ColumnRef> kept(ColumnChoice choice) {
    Columns columns = choice.table().columns();
    List<String> names = options.otherColumns().kept();
    if (names.size() == 1 && names.get(0).equalsIgnoreCase("all")) {
      return columns.all();
    }
    return Stream.concat(
            options.bands().surveys().stream()
                .flatMap(survey -> survey.keptColumns().stream())
                .flatMap(name -> columns.find(name).stream()),
            names.stream().map(name -> columns.get(name, "keep")))
        .toList();
  }

  private Sentinels sentinels(ColumnChoice choice) {
    Sentinels usual = choice.table().mapping().sentinels();
    Stream<Double> surveys =
        choice.pairs().stream()
            .flatMap(pair -> choice.inSurvey(pair.band()).stream())
            .flatMap(found -> found.layout().missing().stream());
    return new Sentinels(
        usual.convention(),
        Stream.concat(options.bandColumns().missing().stream(), surveys).distinct().toList(),
        usual.missingBelow(),
        options.bandColumns().limitSigma().orElse(usual.limitSigma()));
  }
}
