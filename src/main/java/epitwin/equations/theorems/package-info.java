/**
 * The published theorems of the four built-in papers, checked at a scenario's values. Internal: not
 * part of the supported API.
 */
@NullMarked
package epitwin.equations.theorems;

import org.jspecify.annotations.NullMarked;
