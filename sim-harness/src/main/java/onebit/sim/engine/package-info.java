/** The simulators that play a problem in memory. */
@NullMarked
package onebit.sim.engine;

import org.jspecify.annotations.NullMarked;
