/** Reads the case data of a fit. Internal: not part of the supported API. */
@NullMarked
package epitwin.input.cases;

import org.jspecify.annotations.NullMarked;
