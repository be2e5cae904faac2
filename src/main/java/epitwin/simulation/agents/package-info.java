/**
 * The MASON simulation: individuals with identity, in exact continuous time. Internal: not part of
 * the supported API.
 */
@NullMarked
package epitwin.simulation.agents;

import org.jspecify.annotations.NullMarked;
