package onebit.protocol.node;

import java.util.List;
import onebit.learn.Ending;
import org.jspecify.annotations.Nullable;

/**
 * How a trial ended for one node.
 *
 * @param ending why it ended
 * @param rounds the rounds that it used
 * @param action the committed action, or null if there is no answer
 * @param counters SBC-PE's counters; empty for other learners
 */
public record NodeResult(
        Ending ending, long rounds, @Nullable Integer action, List<Long> counters) {}
