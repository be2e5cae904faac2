package epitwin.present.chart;

import java.awt.Graphics2D;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.apache.batik.svggen.DefaultErrorHandler;
import org.apache.batik.svggen.DefaultExtensionHandler;
import org.apache.batik.svggen.DefaultStyleHandler;
import org.apache.batik.svggen.ImageHandlerBase64Encoder;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGIDGenerator;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;
import org.w3c.dom.Text;

/** Records a drawing with Batik, as an {@code svg} element that can stand in a page or a file. */
final class Svg {
  private Svg() {}

  /** The same text on any thread and in any locale. Every identifier begins with the name. */
  static String of(String name, int width, int height, Consumer<Graphics2D> drawing) {
    try {
      Document document =
          DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument();
      SVGGraphics2D graphics = new SVGGraphics2D(new Context(document, name), false);
      drawing.accept(graphics);
      Element root = graphics.getRoot();
      root.setAttribute("xmlns", SVGGraphics2D.SVG_NAMESPACE_URI);
      root.setAttribute("width", String.valueOf(width));
      root.setAttribute("height", String.valueOf(height));
      root.setAttribute("viewBox", "0 0 " + width + " " + height);
      // The layout measured text with fractional metrics, so the viewer must not snap it to pixels.
      root.setAttribute("text-rendering", "geometricPrecision");
      // Batik gives this identifier to every drawing, and nothing refers to it.
      ((Element) root.getElementsByTagName("defs").item(0)).removeAttribute("id");
      StringWriter text = new StringWriter();
      XMLStreamWriter writer = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      write(root, writer);
      writer.close();
      return text.toString();
    } catch (ParserConfigurationException | XMLStreamException e) {
      throw new IllegalStateException("The figure " + name + " cannot be written as SVG.", e);
    }
  }

  /** Batik's own writer adds a document type, indents, and the platform's line ends. */
  private static void write(Element element, XMLStreamWriter writer) throws XMLStreamException {
    if (element.hasChildNodes()) {
      writer.writeStartElement(element.getTagName());
    } else {
      writer.writeEmptyElement(element.getTagName());
    }
    NamedNodeMap attributes = element.getAttributes();
    for (int i = 0; i < attributes.getLength(); i++) {
      writer.writeAttribute(attributes.item(i).getNodeName(), attributes.item(i).getNodeValue());
    }
    for (Node child = element.getFirstChild(); child != null; child = child.getNextSibling()) {
      if (child instanceof Element inner) {
        write(inner, writer);
      } else if (child instanceof Text text) {
        writer.writeCharacters(text.getData());
      }
    }
    if (element.hasChildNodes()) {
      writer.writeEndElement();
    }
  }

  private static final class Context extends SVGGeneratorContext {
    Context(Document document, String name) {
      super(document);
      DecimalFormatSymbols symbols = new DecimalFormatSymbols(Locale.ROOT);
      symbols.setNaN("0");
      // Batik's own formats are shared by all threads, and are not safe for that.
      decimalFormat = new DecimalFormat("0.##", symbols);
      setIDGenerator(
          new SVGIDGenerator() {
            @Override
            public String generateID(String kind) {
              return name + "-" + super.generateID(kind);
            }
          });
      setExtensionHandler(new DefaultExtensionHandler());
      setImageHandler(new EmbeddedImages());
      setStyleHandler(
          new DefaultStyleHandler() {
            @Override
            @SuppressWarnings("rawtypes") // Batik's signature has no type arguments.
            public void setStyle(Element element, Map style, SVGGeneratorContext context) {
              super.setStyle(element, style, context);
              // The root's value holds throughout.
              element.removeAttribute("text-rendering");
            }
          });
      setErrorHandler(new DefaultErrorHandler());
    }
  }

  /** Batik's own PNG encoder is in a library that Epitwin leaves out. */
  private static final class EmbeddedImages extends ImageHandlerBase64Encoder {
    @Override
    public void encodeImage(RenderedImage image, OutputStream stream) {
      try (ImageOutputStream output = new MemoryCacheImageOutputStream(stream)) {
        ImageIO.write(image, "png", output);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
