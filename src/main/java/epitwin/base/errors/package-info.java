/**
 * The two ways a command fails: bad input, and a computation that cannot go on. Internal: not part
 * of the supported API.
 */
@NullMarked
package epitwin.base.errors;

import org.jspecify.annotations.NullMarked;
