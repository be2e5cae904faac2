/** Reads the networks that users bring. Internal: not part of the supported API. */
@NullMarked
package epitwin.input.networks;

import org.jspecify.annotations.NullMarked;
