/**
 * The backend for an Apache Spark cluster, compiled only under the Maven profile "spark". Internal:
 * not part of the supported API.
 */
@NullMarked
package epitwin.simulation.spark;

import org.jspecify.annotations.NullMarked;
