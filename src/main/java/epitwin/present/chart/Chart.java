package epitwin.present.chart;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Consumer;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A drawing that lays itself out for the width of a page or of a phone. */
public interface Chart {
  int PAGE_WIDTH = 900;
  int PHONE_WIDTH = 380;
  int PNG_ZOOM = 2;

  /** PNG loses nothing at any setting. This one trades a little size for time. */
  float PNG_SPEED = 0.7f;

  /** A chart laid out for one width. */
  record Sheet(int height, Consumer<Graphics2D> drawing) {}

  /** The stem of its files. */
  String name();

  String title();

  Sheet layOut(int width);

  /** The {@code svg} element, whose identifiers are unique among charts with other names. */
  default String svg() {
    Sheet sheet = layOut(PAGE_WIDTH);
    return Svg.of(name(), PAGE_WIDTH, sheet.height(), sheet.drawing());
  }

  /** The same for a narrow screen, with identifiers of its own. */
  default String phoneSvg() {
    Sheet sheet = layOut(PHONE_WIDTH);
    return Svg.of(name() + "-phone", PHONE_WIDTH, sheet.height(), sheet.drawing());
  }

  default void writePng(OutputStream stream) throws IOException {
    Sheet sheet = layOut(PAGE_WIDTH);
    BufferedImage image =
        new BufferedImage(
            PNG_ZOOM * PAGE_WIDTH, PNG_ZOOM * sheet.height(), BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(PNG_ZOOM, PNG_ZOOM);
    sheet.drawing().accept(graphics);
    graphics.dispose();
    try (ImageOutputStream output = new MemoryCacheImageOutputStream(stream)) {
      ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
      writer.setOutput(output);
      ImageWriteParam quick = writer.getDefaultWriteParam();
      quick.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
      quick.setCompressionQuality(PNG_SPEED);
      writer.write(null, new IIOImage(image, null, null), quick);
    }
  }
}
