/**
 * Our learners beside rivals that send nothing, on the same seeds and budget. The rivals exist only here, as yardsticks,
 * and follow secondary sources. See docs/compare.md.
 */
@NullMarked
package onebit.sim.compare;

import org.jspecify.annotations.NullMarked;
