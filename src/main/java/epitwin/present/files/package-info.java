/**
 * The data files, and the folder that receives them whole or not at all. Internal: not part of the
 * supported API.
 */
@NullMarked
package epitwin.present.files;

import org.jspecify.annotations.NullMarked;
