/**
 * The MASON simulation: individuals with identity, in exact continuous time. Internal: not part of
 * the supported API.
 */
@NullMarked
package epitwin.agents;

import org.jspecify.annotations.NullMarked;
