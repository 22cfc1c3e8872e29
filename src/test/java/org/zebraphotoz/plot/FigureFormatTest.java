package org.zebraphotoz.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;

/** Each format holds the figure at its size, and the vector ones hold its words as text. */
class FigureFormatTest {
  private static final String TITLE = "<b>A&B</b> χ² σ Å µ − log₁₀";

  private static Figure figure(String title) {
    return Figure.of(
            new Chart(Axes.linear("x", 0, 1), Axes.linear("upright", 0, 1))
                .title(title)
                .map(Axes.log("shade", 2000, 9000), 0, new double[][] {{3000, 8000}})
                .build())
        .withSize(new Figure.Size(127, 63.5));
  }

  private static byte[] bytes(FigureFormat format, Figure... pages) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    format.write(List.of(pages), out);
    return out.toByteArray();
  }

  @Test
  void aPdfHasAPageForEachFigure() throws IOException {
    try (PDDocument pdf =
        Loader.loadPDF(bytes(FigureFormat.PDF, figure(TITLE), figure("銀河\u0001")))) {
      assertThat(pdf.getNumberOfPages()).isEqualTo(2);
      assertThat(pdf.getPage(0).getMediaBox().getWidth()).isCloseTo(5 * 72f, within(0.01f));
      assertThat(new PDFTextStripper().getText(pdf)).contains("<b>A&B</b> χ² σ", "log₁₀", "5000");
    }
  }

  @Test
  void anSvgIsWellFormedWhateverItsText() throws Exception {
    DocumentBuilderFactory parsers = DocumentBuilderFactory.newDefaultInstance();
    parsers.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
    Element svg =
        parsers
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(bytes(FigureFormat.SVG, figure(TITLE + "\u0001銀"))))
            .getDocumentElement();

    assertThat(svg.getAttribute("width")).isEqualTo("127mm");
    assertThat(svg.getTextContent()).contains(TITLE + " 銀", "5000", "upright");
    assertThat(((Element) svg.getElementsByTagName("image").item(0)).getAttribute("xlink:href"))
        .startsWith("data:image/png;base64,iVBOR");
  }

  @Test
  void aPngHasTwelveDotsToTheMillimetre() throws IOException {
    BufferedImage image =
        ImageIO.read(new ByteArrayInputStream(bytes(FigureFormat.PNG, figure(TITLE))));
    assertThat(List.of(image.getWidth(), image.getHeight())).containsExactly(1524, 762);
  }
}
