package epitwin.equations.analysis;

import static java.util.Objects.requireNonNull;

/** A quantity does not exist for this model. The message is the reason, as a clause. */
final class UndefinedException extends RuntimeException {
  UndefinedException(String reason) {
    super(reason);
  }

  String reason() {
    return requireNonNull(getMessage());
  }
}
