package epitwin.simulation.ensemble;

/** One quantity over many runs, in the model's units. A figure that does not exist is NaN. */
public interface Summary {
  /** How many runs have a value. */
  long runs();

  double mean();

  /** The sample standard deviation. */
  double sd();

  double quantile(double probability);
}
