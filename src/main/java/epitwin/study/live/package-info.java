/**
 * One run that can be watched, edited and saved, without any window. Internal: not part of the
 * supported API.
 */
@NullMarked
package epitwin.study.live;

import org.jspecify.annotations.NullMarked;
