/**
 * Reads a YAML file as text that knows where it stands. Internal: not part of the supported API.
 */
@NullMarked
package epitwin.input.yaml;

import org.jspecify.annotations.NullMarked;
