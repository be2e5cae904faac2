/**
 * Units of work, where they run, and the journal that lets them resume. Internal: not part of the
 * supported API.
 */
@NullMarked
package epitwin.base.work;

import org.jspecify.annotations.NullMarked;
