package epitwin.equations.theorems;

import java.util.List;
import java.util.Optional;

/**
 * A published result, with its own conditions.
 *
 * @param gap what is wrong with the published proof, if anything is
 */
public record Theorem(
    String name, String conclusion, List<Condition> conditions, Optional<String> gap) {
  /** What may be said of the conclusion here. */
  public enum Status {
    PROVED,
    CLAIMED,
    DOES_NOT_APPLY
  }

  static Theorem of(String name, String conclusion, Condition... conditions) {
    return new Theorem(name, conclusion, List.of(conditions), Optional.empty());
  }

  Theorem withGap(String description) {
    return new Theorem(name, conclusion, conditions, Optional.of(description));
  }
}
