/**
 * An ensemble at each of many points in parameter space. Internal: not part of the supported API.
 */
@NullMarked
package epitwin.study.sweep;

import org.jspecify.annotations.NullMarked;
