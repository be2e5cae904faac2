/**
 * Results as words, tables and figures, for the terminal and for report.html. Internal: not part of
 * the supported API.
 */
@NullMarked
package epitwin.present.report;

import org.jspecify.annotations.NullMarked;
