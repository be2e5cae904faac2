/** Reads the tables that users bring. Internal: not part of the supported API. */
@NullMarked
package epitwin.input.tables;

import org.jspecify.annotations.NullMarked;
