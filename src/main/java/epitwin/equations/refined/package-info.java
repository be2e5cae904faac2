/** Equations that know the network and the own clocks. Internal: not part of the supported API. */
@NullMarked
package epitwin.equations.refined;

import org.jspecify.annotations.NullMarked;
