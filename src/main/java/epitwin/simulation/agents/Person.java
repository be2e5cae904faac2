package epitwin.simulation.agents;

import java.util.OptionalLong;

/**
 * One individual at one moment.
 *
 * @param id the place plus 1 for those of the start, and from there on in order of arrival; never
 *     used again
 * @param since when it entered its compartment
 * @param infector who caused its latest infection, if anybody did
 */
public record Person(long id, String compartment, double since, OptionalLong infector) {}
