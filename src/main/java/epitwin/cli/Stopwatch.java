package epitwin.cli;

import java.util.LinkedHashMap;
import java.util.Map;

/** The seconds that each stage of a command took. */
final class Stopwatch {
  private final Map<String, Double> seconds = new LinkedHashMap<>();
  private long lastLap = System.nanoTime();

  void lap(String stage) {
    long now = System.nanoTime();
    seconds.put(stage, Math.round((now - lastLap) / 1e6) / 1e3);
    lastLap = now;
  }

  Map<String, Double> seconds() {
    return seconds;
  }
}
