/**
 * Integrators and linear algebra that know nothing of epidemics. Internal: not part of the
 * supported API.
 */
@NullMarked
package epitwin.base.numerics;

import org.jspecify.annotations.NullMarked;
