/** Hardware in the loop: the real nodes and gateway over a real broker, with a game in place of the world. */
@NullMarked
package onebit.sim.hil;

import org.jspecify.annotations.NullMarked;
