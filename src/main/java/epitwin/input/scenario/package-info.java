/**
 * Scenario files: reading, checking and writing them, and the built-in models. Internal: not part
 * of the supported API.
 */
@NullMarked
package epitwin.input.scenario;

import org.jspecify.annotations.NullMarked;
