/**
 * Numbers, words and bundled text, the same in every locale. Internal: not part of the supported
 * API.
 */
@NullMarked
package epitwin.base.text;

import org.jspecify.annotations.NullMarked;
