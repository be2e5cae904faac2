/** Both twins fitted to case data. Internal: not part of the supported API. */
@NullMarked
package epitwin.study.fit;

import org.jspecify.annotations.NullMarked;
