package onebit.internal.day;

import onebit.internal.world.Observation;
import onebit.internal.world.TimedWorld;
import onebit.learn.Course;
import onebit.learn.Settings;
import onebit.learn.Setup;

/** Plays one one-shot trial in memory, with its check, until it ends or the time is up. */
final class OneShotPlay {
    private OneShotPlay() {}

    static TrialEnd play(Timeline timeline, Settings settings, long seed) {
        TimedWorld world = timeline.world();
        Setup setup = world.setup(settings, seed);
        MemoryTrial trial = new MemoryTrial(setup, agent -> world.seat(agent, seed));
        Course course = trial.course();
        MemoryCheck check = new MemoryCheck(
                setup, world.agents(), joint -> timeline.readAll(joint, Timeline.checkDraw(timeline.readings())));
        long firstDraw = timeline.readings();
        int[] joint = new int[setup.agents()];
        while (check.look(course.round(), course.anchored(), course.ending() != null)) {
            if (course.ending() != null) {
                return check.end(trial.outcome(), course.round());
            }
            trial.act(joint);
            Observation seen = timeline.readAll(joint, firstDraw + course.round());
            if (seen == null) {
                break;
            }
            int agent = 0;
            while (trial.answer(agent, seen.utility(agent))) {
                agent++;
            }
        }
        return check.end(null, course.round());
    }
}
