/** The command line. Nothing else prints or exits. Internal: not part of the supported API. */
@NullMarked
package epitwin.cli;

import org.jspecify.annotations.NullMarked;
