package onebit.internal.day;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import onebit.internal.learn.track.Agreement;
import onebit.internal.learn.track.Cue;
import onebit.internal.learn.track.Discovery;
import onebit.internal.learn.track.TrackCourse;
import onebit.internal.learn.track.TrackLearner;
import onebit.internal.learn.track.TrackListener;
import onebit.internal.world.Observation;
import onebit.internal.world.WorldAgent;
import onebit.learn.Settings;
import onebit.learn.Setup;

/** Plays {@code track} in memory until the time is up, with the classes that run on the gateway and the nodes. */
final class TrackPlay {
    private static final long MICROS_PER_MILLI = 1000;

    private TrackPlay() {}

    static DayResult play(Timeline timeline, Settings settings, long seed, DayWatcher watcher) {
        List<WorldAgent> agents = timeline.world().agents();
        Setup setup = timeline.world().setup(settings, seed);
        TrackCourse course = new TrackCourse(setup, null, new TrackListener() {
            @Override
            public void agreed(Agreement agreement) {
                watcher.agreed(timeline.seconds(), agreement);
            }

            @Override
            public void found(Discovery discovery, List<Integer> seats) {
                watcher.found(timeline.seconds(), discovery, seats);
            }
        });
        TrackLearner[] learners = new TrackLearner[agents.size()];
        Arrays.setAll(
                learners,
                seat -> new TrackLearner(
                        setup,
                        seat,
                        agents.get(seat).preferences(),
                        agents.get(seat).curve(),
                        null));
        int[] held = new int[learners.length];
        BitSet bits = new BitSet(learners.length);
        long rounds = 0;
        for (; ; rounds++) {
            Cue cue = course.next(timeline.now() / MICROS_PER_MILLI, true);
            long wait = cue.waitMillis() * MICROS_PER_MILLI;
            boolean thinks = cue.kind() == Cue.Kind.THINK;
            if (thinks ? !timeline.mayThink() : !timeline.mayRead(wait)) {
                break;
            }
            Observation seen = null;
            if (thinks) {
                timeline.think();
            } else {
                Arrays.setAll(held, seat -> agents.get(seat).orSafe(cue.held(seat)));
                seen = timeline.read(held, wait, timeline.readings());
            }
            bits.clear();
            for (int seat = 0; seat < learners.length; seat++) {
                if (learners[seat].answer(cue, seen == null ? Double.NaN : seen.reading(seat))) {
                    bits.set(seat);
                }
            }
            course.hear(bits);
        }
        return DayResult.ofTrack(timeline, seed, rounds, course.status());
    }
}
