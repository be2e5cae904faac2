package epitwin.present.console;

import epitwin.simulation.agents.Population;
import java.util.List;

/** Where each place is drawn: a cell of a square. */
interface Seating {
  /** Text that ends at a column and is centred on a row, both counted in cells. */
  record Label(String text, double column, double row) {}

  /** Looks at who is where before a drawing, if the seats depend on that. */
  default void follow(Population population) {}

  default List<Label> labels() {
    return List.of();
  }

  /** The side of the square once so many places exist. */
  int side(long places);

  int column(int place);

  int row(int place);
}
