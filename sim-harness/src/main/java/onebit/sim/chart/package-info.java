/** Writes results to a folder: figures as SVG and PNG, drawn by XChart, and their numbers as CSV. */
@NullMarked
package onebit.sim.chart;

import org.jspecify.annotations.NullMarked;
