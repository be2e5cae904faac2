package epitwin.present.chart;

import static org.assertj.core.api.Assertions.assertThat;

import epitwin.base.work.OrderedPool;
import java.awt.geom.Line2D;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;

/** Isolated, because one test changes the default locale. */
@Isolated
class SvgTest {
  private static final String TITLE = "<b>β & \"γ\"</b> ]]>";

  private static String svg(String name) {
    double[] xs = IntStream.range(0, 2000).asDoubleStream().toArray();
    double[] ys = IntStream.range(0, 2000).mapToDouble(StrictMath::sin).toArray();
    Panel panel = new Panel("Time", "Infected").line("Mean", xs, ys, Pen.dashed(Palette.BLUE, 1.5));
    return new Figure(name, TITLE, "", panel).svg();
  }

  private static List<String> found(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }

  @Test
  void textStaysTextAndTheDrawingScales() throws Exception {
    Element root =
        DocumentBuilderFactory.newDefaultNSInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(svg("a"))))
            .getDocumentElement();
    assertThat(root.getNamespaceURI()).isEqualTo("http://www.w3.org/2000/svg");
    assertThat(root.getTextContent()).contains(TITLE, "Infected", "Mean");
    assertThat(root.getAttribute("viewBox")).isEqualTo("0 0 900 " + root.getAttribute("height"));
  }

  @Test
  void twoFiguresShareNoIdentifierAndEachRefersToItsOwn() {
    String first = svg("a");
    assertThat(found(" id=\"(.*?)\"", first + svg("b"))).doesNotHaveDuplicates();
    assertThat(found("url\\(#(.*?)\\)", first))
        .isNotEmpty()
        .isSubsetOf(found(" id=\"(.*?)\"", first));
  }

  @Test
  void coordinatesHaveTwoDecimalsAndNoGrouping() {
    assertThat(
            Svg.of("a", 9, 9, pen -> pen.draw(new Line2D.Double(1234.567, -0.25, Double.NaN, 3.5))))
        .contains("x1=\"1234.57\"", "y1=\"-0.25\"", "x2=\"0\"", "y2=\"3.5\"");
  }

  @Test
  void theTextIsTheSameOnAnyThreadsAndInAnyLocale() {
    String alone = svg("a");
    Locale usual = Locale.getDefault();
    try {
      for (String tag : List.of("de-DE", "tr-TR", "ar-EG")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        List<String> drawn = new ArrayList<>();
        OrderedPool.map(IntStream.range(0, 8).iterator(), 4, i -> svg("a"), drawn::add);
        assertThat(drawn.stream().filter(alone::equals).count()).as(tag).isEqualTo(8);
      }
    } finally {
      Locale.setDefault(usual);
    }
  }
}
