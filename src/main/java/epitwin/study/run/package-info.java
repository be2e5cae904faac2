/**
 * Puts the solvers to work on a scenario, and holds what they found. Internal: not part of the
 * supported API.
 */
@NullMarked
package epitwin.study.run;

import org.jspecify.annotations.NullMarked;
