package onebit.internal.day;

import java.util.List;
import onebit.internal.learn.track.Agreement;
import onebit.internal.learn.track.Discovery;
import onebit.internal.world.Observation;

/** Sees a run as it is played. Times are simulated seconds. */
public interface DayWatcher {
    DayWatcher NONE = new DayWatcher() {};

    /** Takes each request and its answer. Both are overwritten by the next. */
    default void read(double time, int[] joint, Observation seen) {}

    /** Takes each setting that {@code track} agrees on. */
    default void agreed(double time, Agreement agreement) {}

    /** Takes each one-shot trial as it ends, or as the time runs out in it. */
    default void trialEnded(double time, TrialEnd end) {}

    /** Takes each of {@code track}'s findings. */
    default void found(double time, Discovery discovery, List<Integer> seats) {}
}
