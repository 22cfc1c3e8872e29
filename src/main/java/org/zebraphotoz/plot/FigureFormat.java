package org.zebraphotoz.plot;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.zebraphotoz.support.Text;

/** The formats of a figure's file. PDF and SVG hold lines and text, which can be edited. */
public enum FigureFormat {
  PDF,
  SVG,
  PNG;

  /** About 300 dots per inch. */
  private static final int DOTS_PER_PIXEL = 3;

  /** The format that a file's extension names, in any case. */
  public static Optional<FigureFormat> of(String fileName) {
    return Arrays.stream(values())
        .filter(format -> fileName.toLowerCase(Locale.ROOT).endsWith("." + format.extension()))
        .findFirst();
  }

  public String extension() {
    return Text.word(this);
  }

  /** Whether one file holds several figures. */
  public boolean hasPages() {
    return this == PDF;
  }

  /** Writes one figure, or several if the format has pages. The caller closes the stream. */
  public void write(List<Figure> pages, OutputStream out) throws IOException {
    if (pages.size() != 1 && !hasPages()) {
      throw new IllegalArgumentException(this + " holds one figure, not " + pages.size());
    }
    switch (this) {
      case PDF -> PdfWriter.write(pages, out);
      case SVG -> SvgWriter.write(pages.get(0), out);
      case PNG -> out.write(png(pages.get(0), DOTS_PER_PIXEL));
    }
  }

  static byte[] png(Figure figure, int dotsPerPixel) {
    BufferedImage image =
        new BufferedImage(
            dotsPerPixel * figure.size().widthPixels(),
            dotsPerPixel * figure.size().heightPixels(),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
    graphics.scale(dotsPerPixel, dotsPerPixel);
    figure.draw(graphics);
    graphics.dispose();
    return png(image);
  }

  static byte[] png(BufferedImage image) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
