package epitwin.simulation.run;

import java.util.OptionalDouble;

/** What a run remembers of its events. All numbers are of individuals. */
public interface RunHistory {
  /** How often a flow has fired. */
  long total(int flow);

  /** How many individuals are infected now. */
  long infected();

  /** The most that were ever infected at once, between output times too. */
  long peak();

  /** When the peak was first reached. */
  double peakTime();

  /** When the last infected individual ceased to be so, if nobody is infected now. */
  OptionalDouble extinctionTime();
}
