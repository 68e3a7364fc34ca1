/** Plays a learner, or selfish agents, on a world in simulated time. */
@NullMarked
package onebit.internal.day;

import org.jspecify.annotations.NullMarked;
