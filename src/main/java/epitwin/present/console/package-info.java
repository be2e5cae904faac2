/**
 * The live MASON console. Nothing else touches windows. Internal: not part of the supported API.
 */
@NullMarked
package epitwin.present.console;

import org.jspecify.annotations.NullMarked;
