package epitwin.ensemble;

import epitwin.counts.RunAddress;
import epitwin.model.State;
import java.util.OptionalDouble;

/**
 * How one run ended, in the model's units.
 *
 * @param variables the final compartments, then each flow's total
 */
public record Outcome(
    RunAddress address,
    State variables,
    double peakInfected,
    double peakTime,
    OptionalDouble extinctionTime) {}
