package epitwin.base.errors;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Gathers the problems of one input, so that the user sees them all at once. */
public final class Problems {
  private final Set<Problem> found = new LinkedHashSet<>();

  public void add(Location location, String message) {
    found.add(new Problem(location, message));
  }

  /** The value that {@code reading} gives, or empty after noting its problems. */
  public <T> Optional<T> attempt(Supplier<T> reading) {
    try {
      return Optional.of(reading.get());
    } catch (InputException e) {
      found.addAll(e.problems());
      return Optional.empty();
    }
  }

  /** Throws the problems so far in the order of their places, if there are any. */
  public void throwIfAny() {
    if (!found.isEmpty()) {
      Comparator<Location> byPlace =
          Comparator.comparing(Location::source)
              .thenComparingInt(Location::line)
              .thenComparingInt(Location::column);
      throw new InputException(
          found.stream().sorted(Comparator.comparing(Problem::location, byPlace)).toList());
    }
  }

  /** The same for a step that has no result. */
  public boolean succeeds(Runnable step) {
    return attempt(
            () -> {
              step.run();
              return true;
            })
        .isPresent();
  }
}
