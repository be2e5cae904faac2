/**
 * Numbers, words and bundled text, the same in every locale. Internal: not part of the supported
 * API.
 */
@NullMarked
package epitwin.text;

import org.jspecify.annotations.NullMarked;
