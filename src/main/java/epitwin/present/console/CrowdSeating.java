package epitwin.present.console;

import java.util.stream.IntStream;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.sampling.ArraySampler;

/**
 * A cell of a square for each place. The first cells are shuffled, so that those who start in one
 * compartment do not sit together. If the population outgrows them the square grows at two edges,
 * and everybody keeps their cell.
 */
final class CrowdSeating implements Seating {
  private final int firstSide;
  private final int[] cells;

  /** A square with room for {@code places}. */
  CrowdSeating(long places) {
    firstSide = side(places, 1);
    cells =
        ArraySampler.shuffle(
            new SplitMix64(1L), IntStream.range(0, firstSide * firstSide).toArray());
  }

  /** The side of the square once so many places exist. */
  @Override
  public int side(long places) {
    return side(places, firstSide);
  }

  private static int side(long places, int least) {
    return Math.max(least, (int) Math.ceil(Math.sqrt((double) places)));
  }

  @Override
  public int column(int place) {
    return place < cells.length
        ? cells[place] % firstSide
        : Math.min(alongShell(place), shell(place));
  }

  @Override
  public int row(int place) {
    return place < cells.length
        ? cells[place] / firstSide
        : Math.min(shell(place), 2 * shell(place) - alongShell(place));
  }

  private static int shell(int place) {
    return (int) Math.sqrt(place);
  }

  private static int alongShell(int place) {
    return place - shell(place) * shell(place);
  }
}
