/**
 * The contract that every stochastic engine keeps, and the random streams of a run. Internal: not
 * part of the supported API.
 */
@NullMarked
package epitwin.simulation.run;

import org.jspecify.annotations.NullMarked;
