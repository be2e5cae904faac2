package epitwin.study.fit;

import epitwin.base.storage.Archive;

/**
 * The logarithm of the data's chance or density, with all its constants.
 *
 * @param standardError that of a particle filter's estimate, and 0 for the equations
 * @param impossibility if the value is minus infinity, some sentences on why
 */
public record LogLikelihood(double value, double standardError, String impossibility) {
  static LogLikelihood impossible(String reason) {
    return new LogLikelihood(Double.NEGATIVE_INFINITY, Double.NaN, reason);
  }

  public boolean isPossible() {
    return value > Double.NEGATIVE_INFINITY;
  }

  void save(Archive archive) {
    archive.putDoubles("value", value);
    archive.putDoubles("standard error", standardError);
    archive.put("impossibility", impossibility);
  }

  static LogLikelihood restore(Archive archive) {
    return new LogLikelihood(
        archive.number("value"), archive.number("standard error"), archive.text("impossibility"));
  }
}
