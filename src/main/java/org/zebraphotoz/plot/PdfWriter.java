package org.zebraphotoz.plot;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2DFontTextDrawer;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.text.AttributedCharacterIterator;
import java.text.CharacterIterator;
import java.util.List;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.util.Matrix;
import org.zebraphotoz.support.Progress;

/** Figures as the pages of a PDF file, with their font embedded. */
final class PdfWriter {
  private static final float POINTS_PER_PIXEL = (float) (72 / 25.4 / Figure.Size.PIXELS_PER_MM);

  private PdfWriter() {}

  static void write(List<Figure> pages, OutputStream out) throws IOException {
    try (PDDocument document = new PDDocument();
        InputStream file = Fonts.open();
        Lettering lettering = new Lettering(PDType0Font.load(document, file))) {
      for (Figure figure : pages) {
        Progress.checkCancelled();
        int width = figure.size().widthPixels();
        int height = figure.size().heightPixels();
        PdfBoxGraphics2D graphics = new PdfBoxGraphics2D(document, width, height);
        graphics.setFontTextDrawer(lettering);
        figure.draw(graphics);
        graphics.dispose();
        PDPage page =
            new PDPage(new PDRectangle(POINTS_PER_PIXEL * width, POINTS_PER_PIXEL * height));
        document.addPage(page);
        try (PDPageContentStream content = new PDPageContentStream(document, page)) {
          content.transform(Matrix.getScaleInstance(POINTS_PER_PIXEL, POINTS_PER_PIXEL));
          content.drawForm(graphics.getXFormObject());
        }
      }
      // Object streams would make it PDF 1.6, of which pdfTeX warns.
      document.save(out, CompressParameters.NO_COMPRESSION);
    }
  }

  /** Sets text in the one font. Text with a letter that the font lacks becomes outlines. */
  private static final class Lettering extends PdfBoxGraphics2DFontTextDrawer {
    private final PDFont embedded;

    Lettering(PDFont embedded) {
      this.embedded = embedded;
    }

    @Override
    protected PDFont mapFont(Font font, IFontTextDrawerEnv env) {
      return embedded;
    }

    @Override
    public FontMetrics getFontMetrics(Font font, IFontTextDrawerEnv env) {
      Graphics2D measurer = env.getCalculationGraphics();
      return measurer.getFontMetrics(font);
    }

    @Override
    public boolean canDrawText(AttributedCharacterIterator text, IFontTextDrawerEnv env)
        throws IOException {
      StringBuilder letters = new StringBuilder();
      for (char c = text.first(); c != CharacterIterator.DONE; c = text.next()) {
        letters.append(c);
      }
      text.first();
      try {
        embedded.encode(letters.toString());
        return true;
      } catch (IllegalArgumentException noSuchLetter) {
        return false;
      }
    }
  }
}
