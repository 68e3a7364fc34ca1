package onebit.sim.engine;

import java.util.List;
import java.util.Objects;
import onebit.learn.Ending;
import org.jspecify.annotations.Nullable;

/**
 * How one run ended.
 *
 * @param ending why it ended
 * @param rounds the rounds that it used, void ones apart
 * @param action each agent's committed action, or null if there is no answer
 * @param counters each agent's counters; empty for learners that have none
 */
public record Outcome(Ending ending, long rounds, @Nullable List<Integer> action, List<List<Long>> counters) {
    /** Returns the committed joint action. There must be an answer. */
    public int[] joint() {
        return Objects.requireNonNull(action, "no answer").stream()
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
