/**
 * What a simulation needs from the equations, handed to it before it starts. Internal: not part of
 * the supported API.
 */
@NullMarked
package epitwin.study.setup;

import org.jspecify.annotations.NullMarked;
