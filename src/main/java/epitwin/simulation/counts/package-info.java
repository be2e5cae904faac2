/**
 * The exact random process of the compartments' counts. Internal: not part of the supported API.
 */
@NullMarked
package epitwin.simulation.counts;

import org.jspecify.annotations.NullMarked;
