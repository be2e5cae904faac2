/**
 * Figures in one house style, drawn by JFreeChart as PNG and SVG. Internal: not part of the
 * supported API.
 */
@NullMarked
package epitwin.present.chart;

import org.jspecify.annotations.NullMarked;
