package epitwin.simulation.agents;

import epitwin.model.Flow;
import java.util.OptionalLong;

/**
 * One individual's move along a flow.
 *
 * @param place on a network, its node
 * @param infector for an infection, the identity of whoever caused it
 * @param infectorPlace where that one is, if there is one
 */
public record Transition(
    double time, long id, int place, Flow flow, OptionalLong infector, int infectorPlace) {}
