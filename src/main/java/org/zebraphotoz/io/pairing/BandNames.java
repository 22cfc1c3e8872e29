package org.zebraphotoz.io.pairing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Takes the name of a filter or column apart into the band and the camera that it speaks of. */
public final class BandNames {
  /** Each camera, with the telescopes and surveys that may mean it. */
  private static final String CAMERAS =
      """
      sdss sloan
      hsc subaru
      suprime suprimecam sc subaru
      lsst lsstcam comcam rubin
      decam des decals delve ctio legacy
      bass bok legacy
      mzls kpno legacy
      ps1 panstarrs
      megacam megaprime cfhtls cfis cfht
      wircam cfht
      omegacam vst kids paranal
      vircam vista uvista ultravista viking video vhs kids paranal
      wfcam ukidss ukirt
      2mass twomass
      euclid nisp
      wise allwise unwise catwise
      irac spitzer splash
      galex
      acs hst
      wfc3 uvis hst
      nircam jwst
      niriss jwst
      miri jwst
      roman
      gaia
      jpcam jpas
      skymapper
      splus
      """;

  private static final Map<String, Set<String>> CAMERAS_BY_WORD = new HashMap<>();

  /** Words beside a band's name that say nothing of band or camera. */
  private static final Set<String> FILLERS =
      Set.of("ext", "total", "throughput", "transmission", "response", "band", "wfc", "ir");

  private static final Pattern BAND =
      Pattern.compile(
          "[A-Za-z][sc0-9]?|(?i:[fn]uv|vis|ustar|f\\d{3,4}[a-z]{0,2}\\d?|ch\\d|[in][ab]\\d{3,4})");

  static {
    for (String line : CAMERAS.lines().toList()) {
      List<String> words = words(line);
      words.forEach(
          word -> CAMERAS_BY_WORD.computeIfAbsent(word, key -> new HashSet<>()).add(words.get(0)));
    }
  }

  private BandNames() {}

  /** The cameras that a name may mean: both of Subaru's for subaru_g, and none for mag_g. */
  public static Set<String> cameras(String name) {
    Set<String> cameras = new HashSet<>();
    for (String word : words(name.toLowerCase(Locale.ROOT))) {
      Set<String> meant = CAMERAS_BY_WORD.getOrDefault(word, Set.of());
      if (Collections.disjoint(cameras, meant)) {
        cameras.addAll(meant);
      } else {
        cameras.retainAll(meant);
      }
    }
    return cameras;
  }

  /** Whether a name speaks of a camera that is none of these. Nothing differs from none. */
  public static boolean namesAnother(String name, Set<String> cameras) {
    if (cameras.isEmpty()) {
      return false;
    }
    Set<String> named = cameras(name);
    return !named.isEmpty() && Collections.disjoint(named, cameras);
  }

  /** A name less its camera: g of CTIO_DECam.g, total_g and g_ext_decam. */
  public static String withoutCamera(String name) {
    List<String> words = words(name);
    List<String> kept = new ArrayList<>();
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i).toLowerCase(Locale.ROOT);
      boolean afterExt = i > 0 && words.get(i - 1).equalsIgnoreCase("ext");
      if (!CAMERAS_BY_WORD.containsKey(word) && !FILLERS.contains(word) && !afterExt) {
        kept.add(words.get(i));
      }
    }
    return String.join("_", kept);
  }

  /** What a person would also call a filter: W1 for WISE_WISE.W1, ch1 for IRAC.I1, K for Ks. */
  public static List<String> shortNames(String filter) {
    List<String> bands =
        words(withoutCamera(filter)).stream().filter(BAND.asMatchPredicate()).toList();
    if (bands.size() != 1) {
      return List.of();
    }
    String band = bands.get(0);
    Stream<String> synonyms = band.equals("Ks") ? Stream.of("K") : Stream.empty();
    if (cameras(filter).contains("irac") && band.matches("(?i)(i|ch)\\d")) {
      String channel = band.substring(band.length() - 1);
      synonyms = Stream.of("ch" + channel, "irac" + channel);
    }
    return Stream.concat(Stream.of(band), synonyms).filter(name -> !name.equals(filter)).toList();
  }

  private static List<String> words(String name) {
    return Stream.of(name.split("[^A-Za-z0-9+]+", -1)).filter(word -> !word.isEmpty()).toList();
  }
}
