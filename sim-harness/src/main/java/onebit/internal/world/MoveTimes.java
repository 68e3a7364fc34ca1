package onebit.internal.world;

import java.time.Duration;
import java.util.List;

/**
 * The simulated time that a change of the joint action adds to a round.
 *
 * @param settle from the move to the start of the round's usual time
 * @param leastIntervals each agent's least time between two moves; empty for none
 */
public record MoveTimes(Duration settle, List<Duration> leastIntervals) {
    public static final MoveTimes NONE = new MoveTimes(Duration.ZERO, List.of());
}
