package org.zebraphotoz.plot;

import java.awt.Image;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.DefaultImageHandler;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.zebraphotoz.support.Text;

/** A figure as an SVG file that needs no other. */
final class SvgWriter {
  private static final String FAMILY = "font-family";

  private SvgWriter() {}

  static void write(Figure figure, OutputStream out) throws IOException {
    SVGGeneratorContext context = SVGGeneratorContext.createDefault(newDocument());
    context.setComment(null);
    context.setImageHandler(new InlineImages());
    SVGGraphics2D graphics = new SVGGraphics2D(context, false);
    figure.draw(graphics);
    Element root = graphics.getRoot();
    Figure.Size size = figure.size();
    root.setAttribute("width", Text.number(size.widthMm()) + "mm");
    root.setAttribute("height", Text.number(size.heightMm()) + "mm");
    root.setAttribute("viewBox", "0 0 " + size.widthPixels() + " " + size.heightPixels());
    root.setAttribute(FAMILY, "'Liberation Sans', Arial, Helvetica, sans-serif");
    NodeList elements = root.getElementsByTagName("*");
    for (int i = 0, count = elements.getLength(); i < count; i++) {
      Element element = (Element) elements.item(i);
      if (element.hasAttribute(FAMILY)) {
        element.removeAttribute(FAMILY);
      }
      Node text = element.getFirstChild();
      if (text != null && text.getNodeType() == Node.TEXT_NODE) {
        // XML cannot hold these, even escaped.
        text.setNodeValue(text.getNodeValue().replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", " "));
      }
    }
    Writer writer = new OutputStreamWriter(out, StandardCharsets.UTF_8);
    graphics.stream(root, writer, false, false);
    writer.flush();
    graphics.dispose();
  }

  private static Document newDocument() {
    try {
      return DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument();
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Batik's own encoder of images would take several more libraries. */
  private static final class InlineImages extends DefaultImageHandler {
    @Override
    protected void handleHREF(Image image, Element element, SVGGeneratorContext context) {
      element.setAttributeNS(
          XLINK_NAMESPACE_URI,
          XLINK_HREF_QNAME,
          "data:image/png;base64,"
              + Base64.getEncoder().encodeToString(FigureFormat.png((BufferedImage) image)));
    }
  }
}
