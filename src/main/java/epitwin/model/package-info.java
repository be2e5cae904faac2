/**
 * The model and the scenario as values, and the rates as terms that every solver works from.
 * Internal: not part of the supported API.
 */
@NullMarked
package epitwin.model;

import org.jspecify.annotations.NullMarked;
