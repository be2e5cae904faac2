/**
 * What the equations imply: R0, the equilibria and their stability. Internal: not part of the
 * supported API.
 */
@NullMarked
package epitwin.equations.analysis;

import org.jspecify.annotations.NullMarked;
