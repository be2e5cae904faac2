/**
 * The deterministic readings of a model: the ODE and the discrete maps. Internal: not part of the
 * supported API.
 */
@NullMarked
package epitwin.equations.solvers;

import org.jspecify.annotations.NullMarked;
