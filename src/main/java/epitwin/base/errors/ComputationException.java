package epitwin.base.errors;

/** A computation cannot go on. The message is for the user: what happened, when, and a remedy. */
public final class ComputationException extends RuntimeException {
  public ComputationException(String message) {
    super(message);
  }

  public ComputationException(String message, Throwable cause) {
    super(message, cause);
  }

  /** The same failure with its setting, such as the run's number, in front. */
  public ComputationException during(String setting) {
    return new ComputationException(setting + ": " + getMessage(), this);
  }
}
