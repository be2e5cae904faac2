package epitwin.present.console;

import epitwin.model.Model;
import epitwin.present.chart.Palette;
import java.awt.Color;
import java.util.List;

/** A colour for each kind of compartment: warm for the infected, cool for the others. */
final class CompartmentColours {
  private static final List<Color> WARM =
      List.of(Palette.VERMILION, Palette.ORANGE, Palette.PURPLE, Palette.YELLOW);
  private static final List<Color> COOL =
      List.of(Palette.SKY, Palette.GREEN, Palette.BLUE, Palette.GREY, Palette.INK);

  private CompartmentColours() {}

  static Color of(Model model, int kind) {
    List<Integer> infected = model.infectedKinds();
    if (infected.contains(kind)) {
      return WARM.get((infected.size() - 1 - infected.indexOf(kind)) % WARM.size());
    }
    return COOL.get(
        (kind - (int) infected.stream().filter(other -> other < kind).count()) % COOL.size());
  }
}
