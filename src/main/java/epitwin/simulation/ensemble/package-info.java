/**
 * Many runs on many threads, with statistics that do not depend on their order. Internal: not part
 * of the supported API.
 */
@NullMarked
package epitwin.simulation.ensemble;

import org.jspecify.annotations.NullMarked;
