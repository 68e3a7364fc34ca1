/** Games: what stands in for the world in a simulation, and the files that describe them. */
@NullMarked
package onebit.sim.game;

import org.jspecify.annotations.NullMarked;
