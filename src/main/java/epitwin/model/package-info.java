/**
 * A model as data, and its rates as terms that every solver derives its work from. Internal: not
 * part of the supported API.
 */
@NullMarked
package epitwin.model;

import org.jspecify.annotations.NullMarked;
