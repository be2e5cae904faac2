package epitwin.simulation.counts;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** For each input, which of a list of formulas read it. */
final class Readers {
  private final Map<Integer, int[]> byInput = new HashMap<>();

  /** From the inputs of each formula. */
  Readers(List<IntStream> inputs) {
    Map<Integer, IntStream.Builder> found = new HashMap<>();
    for (int k = 0; k < inputs.size(); k++) {
      for (int input : inputs.get(k).distinct().toArray()) {
        found.computeIfAbsent(input, key -> IntStream.builder()).add(k);
      }
    }
    found.forEach((input, readers) -> byInput.put(input, readers.build().toArray()));
  }

  int[] of(int input) {
    return byInput.getOrDefault(input, new int[0]);
  }
}
