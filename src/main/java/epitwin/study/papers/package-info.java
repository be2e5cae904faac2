/**
 * The four papers' printed numbers and figures, computed afresh. Internal: not part of the
 * supported API.
 */
@NullMarked
package epitwin.study.papers;

import org.jspecify.annotations.NullMarked;
