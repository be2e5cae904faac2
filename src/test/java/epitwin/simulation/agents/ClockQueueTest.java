package epitwin.simulation.agents;

import static org.assertj.core.api.Assertions.assertThat;

import epitwin.base.storage.Archive;
import epitwin.simulation.run.RandomStream;
import epitwin.simulation.run.RunAddress;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClockQueueTest {
  private record Clock(double time, int place) {}

  /**
   * The queue grows, holds and drains, with stays that are spread out, tied, far apart or endless.
   */
  @ParameterizedTest
  @CsvSource({"5, spread", "5000, spread", "5000, tied", "5000, skewed", "3000, endless"})
  void clocksRingInTheOrderOfASortedSet(int places, String stays) {
    RandomStream random = new RandomStream(RunAddress.Purpose.EVENTS);
    ClockQueue queue = new ClockQueue();
    TreeSet<Clock> sorted =
        new TreeSet<>(Comparator.comparingDouble(Clock::time).thenComparingInt(Clock::place));
    Map<Integer, Clock> byPlace = new HashMap<>();
    double now = 0;
    for (int step = 0; step < 60_000; step++) {
      boolean rings = random.nextDouble() < step / 60_000.0 && Double.isFinite(queue.firstTime());
      now = rings ? queue.firstTime() : now;
      int place = rings ? queue.firstPlace() : random.nextInt(places);
      queue.cancel(place);
      Optional.ofNullable(byPlace.remove(place)).ifPresent(sorted::remove);
      if (!rings || random.nextBoolean()) {
        Clock clock = new Clock(now + stay(stays, random.nextDouble()), place);
        queue.add(place, clock.time(), place % 7);
        sorted.add(clock);
        byPlace.put(place, clock);
      }
      if (step % 25_000 == 0) {
        Archive saved = Archive.empty();
        queue.save(saved);
        queue.restore(saved);
      }
      if (!sorted.isEmpty()) {
        assertThat(new Clock(queue.firstTime(), queue.firstPlace())).isEqualTo(sorted.first());
        assertThat(queue.firstFlow()).isEqualTo(sorted.first().place() % 7);
      }
    }
  }

  private static double stay(String kind, double u) {
    return switch (kind) {
      case "tied" -> Math.floor(3 * u);
      case "skewed" -> Math.exp(60 * u - 30);
      case "endless" -> u < 0.5 ? u : Double.POSITIVE_INFINITY;
      default -> u;
    };
  }
}
