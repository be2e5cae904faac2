/**
 * Faults and likely slips that show only in a scenario as a whole. Internal: not part of the
 * supported API.
 */
@NullMarked
package epitwin.input.checks;

import org.jspecify.annotations.NullMarked;
