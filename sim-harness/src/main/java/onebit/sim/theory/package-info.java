/**
 * The quantities of the paper, worked out for one game on the common scale. They leave the range of a double on ordinary
 * games, so names that start with {@code log} are natural logarithms.
 */
@NullMarked
package onebit.sim.theory;

import org.jspecify.annotations.NullMarked;
