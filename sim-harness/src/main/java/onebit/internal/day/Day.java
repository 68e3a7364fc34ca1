package onebit.internal.day;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import onebit.internal.learn.track.TrackCourse;
import onebit.internal.learn.track.TrackListener;
import onebit.internal.world.TimedWorld;
import onebit.internal.world.WorldAgent;
import onebit.learn.Settings;
import onebit.learn.Setup;
import onebit.sim.game.Seeds;

/** One run in memory and in simulated time. Each method makes the world's last request; the caller closes the world. */
public final class Day {
    private Day() {}

    /** Returns why a learner cannot take these agents, if it cannot. */
    public static Optional<String> obstacle(Settings settings, List<WorldAgent> agents) {
        Setup setup = new Setup(settings, 0, WorldAgent.profiles(agents));
        try {
            var unused = settings.algorithm().ends() ? setup.start() : new TrackCourse(setup, null, TrackListener.NONE);
            return Optional.empty();
        } catch (IllegalArgumentException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    /** Plays a learner. {@code track} needs a schedule with a duration. */
    public static DayResult play(
            TimedWorld world, Settings settings, Schedule schedule, long seed, DayWatcher watcher) {
        if (!settings.algorithm().ends()) {
            return TrackPlay.play(Timeline.endless(world, schedule, watcher), settings, seed, watcher);
        }
        Timeline timeline = new Timeline(world, schedule, watcher);
        return TrialSeries.play(timeline, schedule, seed, watcher, own -> OneShotPlay.play(timeline, settings, own));
    }

    /** Plays agents that each look after themselves, for the schedule's duration. */
    public static DayResult selfish(TimedWorld world, Schedule schedule, long seed, DayWatcher watcher) {
        return SelfishPlay.play(Timeline.endless(world, schedule, watcher), seed);
    }

    /** Plays a random joint action in every round, for the schedule's duration. */
    public static DayResult random(TimedWorld world, Schedule schedule, long seed, DayWatcher watcher) {
        Timeline timeline = Timeline.endless(world, schedule, watcher);
        SplittableRandom random = new SplittableRandom(Seeds.simulator(seed));
        int[] joint = new int[world.agents().size()];
        while (true) {
            Arrays.setAll(
                    joint,
                    agent -> random.nextInt(world.agents().get(agent).actions().size()));
            if (!timeline.mayRead(0)) {
                return DayResult.ofRival(timeline, seed, joint);
            }
            timeline.read(joint, 0, timeline.readings());
        }
    }
}
