/**
 * The benchmarks: speed, memory, bytes on the wire and the learners' results, each beside a baseline from the same run.
 * {@link onebit.sim.bench.Bench} runs them.
 */
@NullMarked
package onebit.sim.bench;

import org.jspecify.annotations.NullMarked;
