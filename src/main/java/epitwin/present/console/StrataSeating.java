package epitwin.present.console;

import epitwin.model.Model;
import epitwin.simulation.agents.Population;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.sampling.ArraySampler;
import org.objectweb.asm.Label;

/**
 * A band of rows for each stratum, with its label to the left. Individuals keep their cell while
 * they stay in the stratum. If one band is full, all are laid out again with room to spare.
 */
final class StrataSeating implements Seating {
  private static final double ROOM_TO_GROW = 1.2;
  private static final double MARGIN_PER_CHARACTER = 0.016;
  private static final double WIDEST_MARGIN = 0.3;
  private static final int MOST_WITH_GAPS = 100;
  private static final int ROWS_PER_GAP = 120;
  private static final int NONE = -1;

  private final Model model;
  private final List<String> names;
  private final double marginShare;
  private final List<Label> labels = new ArrayList<>();

  // For each stratum, a stack of the cells that are free.
  private final int[][] free;
  private final int[] freeCounts;

  // For each place, the stratum in which it is seated and its cell there.
  private int[] strata = {};
  private int[] cells = {};
  private int side;

  StrataSeating(Model model, Population population) {
    this.model = model;
    names =
        IntStream.range(0, model.strata().count())
            .mapToObj(stratum -> String.join(", ", model.strata().labels(stratum)))
            .toList();
    marginShare =
        Math.min(
            WIDEST_MARGIN,
            MARGIN_PER_CHARACTER * (2 + names.stream().mapToInt(String::length).max().orElse(0)));
    free = new int[names.size()][];
    freeCounts = new int[names.size()];
    layOut(strataOf(population), 1);
    follow(population);
  }

  @Override
  public void follow(Population population) {
    int[] now = strataOf(population);
    for (int place = 0; place < strata.length; place++) {
      if (strata[place] != NONE && (place >= now.length || now[place] != strata[place])) {
        free[strata[place]][freeCounts[strata[place]]++] = cells[place];
      }
    }
    if (!seat(now)) {
      layOut(now, ROOM_TO_GROW);
      seat(now);
    }
  }

  private int[] strataOf(Population population) {
    int[] now = new int[population.places()];
    Arrays.setAll(
        now,
        place -> {
          int compartment = population.compartmentAt(place);
          return compartment == Population.VACANT ? NONE : model.stratumOf(compartment);
        });
    return now;
  }

  /** Gives a cell to each newcomer to a stratum; false if a band has too few. */
  private boolean seat(int[] now) {
    cells = cells.length == now.length ? cells : Arrays.copyOf(cells, now.length);
    for (int place = 0; place < now.length; place++) {
      int stratum = now[place];
      if (stratum != NONE && (place >= strata.length || strata[place] != stratum)) {
        if (freeCounts[stratum] == 0) {
          return false;
        }
        cells[place] = free[stratum][--freeCounts[stratum]];
      }
    }
    strata = now;
    return true;
  }

  /** Finds the smallest square that has a band for each stratum, and leaves all its cells free. */
  private void layOut(int[] now, double room) {
    int[] members = new int[names.size()];
    Arrays.stream(now).filter(stratum -> stratum != NONE).forEach(stratum -> members[stratum]++);
    int[] wanted = Arrays.stream(members).map(count -> (int) Math.ceil(room * count)).toArray();
    side = Math.max(2, (int) Math.sqrt(Arrays.stream(wanted).sum()));
    while (Arrays.stream(wanted).map(count -> rows(count) + gap()).sum() - gap() > side) {
      side++;
    }
    labels.clear();
    strata = new int[0];
    SplitMix64 random = new SplitMix64(1L);
    for (int stratum = 0, top = 0; stratum < wanted.length; stratum++) {
      int rows = rows(wanted[stratum]);
      free[stratum] =
          ArraySampler.shuffle(
              random,
              IntStream.range(top * side, (top + rows) * side)
                  .filter(cell -> cell % side >= margin())
                  .toArray());
      freeCounts[stratum] = free[stratum].length;
      labels.add(new Label(names.get(stratum), margin(), top + rows / 2.0));
      top += rows + gap();
    }
  }

  private int margin() {
    return (int) Math.ceil(marginShare * side);
  }

  private int rows(int members) {
    return 1 + Math.max(0, members - 1) / (side - margin());
  }

  private int gap() {
    return names.size() > MOST_WITH_GAPS ? 0 : 1 + side / ROWS_PER_GAP;
  }

  @Override
  public List<Label> labels() {
    return labels;
  }

  @Override
  public int side(long places) {
    return side;
  }

  @Override
  public int column(int place) {
    return isSeated(place) ? cells[place] % side : NONE;
  }

  @Override
  public int row(int place) {
    return isSeated(place) ? cells[place] / side : NONE;
  }

  private boolean isSeated(int place) {
    return place < strata.length && strata[place] != NONE;
  }
}
