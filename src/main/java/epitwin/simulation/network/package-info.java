/** Contact graphs as arrays, and their generators. Internal: not part of the supported API. */
@NullMarked
package epitwin.simulation.network;

import org.jspecify.annotations.NullMarked;
