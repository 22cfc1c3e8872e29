package org.zebraphotoz.plot;

import java.awt.Color;
import java.util.List;

/** Colours that stay apart with any common colour blindness. */
final class Palette {
  static final Color INK = new Color(0x222222);
  static final Color GREY = new Color(0x8a8a8a);

  // Okabe and Ito (2008).
  static final Color BLUE = new Color(0x0072b2);
  static final Color VERMILION = new Color(0xd55e00);
  static final Color GREEN = new Color(0x009e73);
  static final Color ORANGE = new Color(0xe69f00);
  static final Color SKY = new Color(0x56b4e9);
  static final Color PURPLE = new Color(0xcc79a7);

  /** Warm to cold, as templates usually run from red galaxies to blue. */
  static final List<Color> DISTINCT = List.of(VERMILION, ORANGE, GREEN, SKY, BLUE, PURPLE);

  /** Steadily lighter, and short of the yellow that white paper would swallow. */
  private static final int[] LINE_RAMP = {0x30125c, 0x3b528b, 0x21918c, 0x5ec962, 0xe0b000};

  private static final int[] MAP_RAMP = {0xffffff, 0xbfe3c0, 0x41b6c4, 0x225ea8, 0x081d58};

  private Palette() {}

  /** The colour of one of several things that have an order. */
  static Color ordered(int index, int count) {
    return along(LINE_RAMP, count < 2 ? 0.25 : index / (count - 1.0));
  }

  /** White at 0, dark at 1. */
  static Color density(double share) {
    return along(MAP_RAMP, share);
  }

  static Color faded(Color colour, double opacity) {
    return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), (int) (255 * opacity));
  }

  private static Color along(int[] ramp, double share) {
    double position = (share > 0 ? Math.min(1, share) : 0) * (ramp.length - 1);
    int step = Math.min(ramp.length - 2, (int) position);
    double weight = position - step;
    int rgb = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      double mixed =
          (1 - weight) * (ramp[step] >> shift & 255) + weight * (ramp[step + 1] >> shift & 255);
      rgb |= (int) Math.round(mixed) << shift;
    }
    return new Color(rgb);
  }
}
