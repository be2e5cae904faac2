package epitwin.agents;

import epitwin.model.Flow;
import java.util.OptionalLong;

/**
 * One individual's move along a flow.
 *
 * @param infector for an infection, the identity of whoever caused it
 */
public record Transition(double time, long id, Flow flow, OptionalLong infector) {}
