/**
 * The supported Java API: {@link epitwin.Epitwin} and the values that it returns. Every other
 * package is internal.
 */
@NullMarked
package epitwin;

import org.jspecify.annotations.NullMarked;
