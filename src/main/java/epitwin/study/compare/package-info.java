/**
 * Predicts how agents depart from the ODE, measures it, and names the causes. Internal: not part of
 * the supported API.
 */
@NullMarked
package epitwin.study.compare;

import org.jspecify.annotations.NullMarked;
