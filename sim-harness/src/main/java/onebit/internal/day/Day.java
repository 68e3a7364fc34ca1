package onebit.internal.day;

import onebit.internal.world.TimedWorld;
import onebit.learn.Settings;

/** One run in memory and in simulated time. Each method makes the world's last request; the caller closes the world. */
public final class Day {
    private Day() {}

    /** Plays a learner. {@code track} needs a schedule with a duration. */
    public static DayResult play(
            TimedWorld world, Settings settings, Schedule schedule, long seed, DayWatcher watcher) {
        if (schedule.duration() == null && !settings.algorithm().ends()) {
            throw new IllegalArgumentException("track does not end, so it needs a duration");
        }
        return TrackPlay.play(new Timeline(world, schedule, watcher), settings, seed, watcher);
    }
}
