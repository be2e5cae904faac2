package epitwin.agents;

import java.util.OptionalLong;

/**
 * One individual at one moment.
 *
 * @param id counted from 1 in order of arrival, and never used again
 * @param since when it entered its compartment
 * @param infector who caused its latest infection, if anybody did
 */
public record Person(long id, String compartment, double since, OptionalLong infector) {}
