/** State as named arrays of numbers, and its file form. Internal: not part of the supported API. */
@NullMarked
package epitwin.base.storage;

import org.jspecify.annotations.NullMarked;
