package epitwin.base.work;

import epitwin.base.errors.ComputationException;
import epitwin.base.storage.Archive;
import java.io.Serializable;
import java.util.Optional;
import java.util.function.Consumer;

/** Numbered units that can be computed in any order, on any thread of any machine. */
public interface Work extends Serializable {
  long units();

  /** The same result wherever and whenever it is computed. */
  Archive compute(long unit);

  /** The result that {@code filling} gives, or one that holds its {@link #failure}. */
  static Archive attempt(Consumer<Archive> filling) {
    Archive result = Archive.empty();
    try {
      filling.accept(result);
      result.put("failure", "");
    } catch (ComputationException e) {
      result.put("failure", String.valueOf(e.getMessage()));
    }
    return result;
  }

  /** Why an {@link #attempt} failed, if it did. */
  static Optional<String> failure(Archive result) {
    return Optional.of(result.text("failure")).filter(reason -> !reason.isEmpty());
  }
}
