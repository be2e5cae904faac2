/**
 * The flows that a paper's differential equations describe. Internal: not part of the supported
 * API.
 */
@NullMarked
package epitwin.input.derivation;

import org.jspecify.annotations.NullMarked;
