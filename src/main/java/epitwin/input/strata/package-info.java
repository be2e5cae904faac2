/**
 * Reads strata, and the populations and matrices over them. Internal: not part of the supported
 * API.
 */
@NullMarked
package epitwin.input.strata;

import org.jspecify.annotations.NullMarked;
