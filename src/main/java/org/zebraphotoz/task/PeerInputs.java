package org.zebraphotoz.task;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.InputFiles;
import org.zebraphotoz.io.catalogue.Convention;
import org.zebraphotoz.io.curve.FilterSource;
import org.zebraphotoz.io.peer.Bpz;
import org.zebraphotoz.io.peer.Eazy;
import org.zebraphotoz.io.peer.Lephare;
import org.zebraphotoz.io.peer.Mapping;
import org.zebraphotoz.io.peer.Peer;
import org.zebraphotoz.io.peer.PeerFiles;
import org.zebraphotoz.io.peer.Zebra1;
import org.zebraphotoz.support.Text;

/** Gathers the files that come with a run's catalogue under its convention. */
final class PeerInputs {
  private PeerInputs() {}

  static Peer peer(Run run) {
    Settings settings = run.settings();
    Convention convention = settings.get(Inputs.CONVENTION);
    only(settings, Inputs.MAPPING, Convention.EAZY, Convention.BPZ, Convention.ZEBRA1);
    only(settings, Inputs.CONFIG, Convention.EAZY, Convention.LEPHARE);
    only(settings, Inputs.ZERO_POINTS, Convention.EAZY);
    only(settings, Inputs.LAYOUT, Convention.LEPHARE);
    String in = settings.get(Inputs.IN);
    List<FilterSource> filters = BandInputs.named(run);
    return switch (convention) {
      case ZEBRA -> table -> Mapping.of(filters);
      case EAZY -> new Eazy(files(run, in, filters), path(run, Inputs.ZERO_POINTS));
      case LEPHARE ->
          new Lephare(files(run, in, filters), settings.find(Inputs.LAYOUT).orElse(null));
      case BPZ -> new Bpz(files(run, in, filters));
      case ZEBRA1 -> new Zebra1(files(run, in, filters));
    };
  }

  private static PeerFiles files(Run run, String in, List<FilterSource> filters) {
    Path catalogue = in.equals("-") ? null : RemoteInputs.localCopy(in, run);
    if (catalogue != null) {
      InputFiles.requireFile(catalogue);
    }
    return new PeerFiles(
        catalogue,
        path(run, Inputs.MAPPING),
        path(run, Inputs.CONFIG),
        path(run, Inputs.FILTERS),
        filters,
        run.progress());
  }

  private static @Nullable Path path(Run run, Parameter<String> parameter) {
    return run.settings()
        .find(parameter)
        .map(location -> RemoteInputs.localCopy(location, run))
        .orElse(null);
  }

  private static void only(Settings settings, Parameter<?> parameter, Convention... conventions) {
    if (!List.of(conventions).contains(settings.get(Inputs.CONVENTION))) {
      settings.refuse(
          "without convention="
              + Stream.of(conventions).map(Text::word).collect(Collectors.joining(" or "))
              + ". Give that, or leave it out.",
          parameter);
    }
  }
}
