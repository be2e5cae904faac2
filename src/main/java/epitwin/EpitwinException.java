package epitwin;

import epitwin.base.errors.InputException;

/** A call failed. The message is for the user, with the place and a remedy where there is one. */
public final class EpitwinException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final boolean badInput;

  EpitwinException(RuntimeException cause) {
    super(cause.getMessage(), cause);
    badInput = cause instanceof InputException;
  }

  /** Whether the scenario or an argument is at fault, and not a computation. */
  public boolean isBadInput() {
    return badInput;
  }
}
