package onebit.internal.day;

import java.time.Duration;
import java.util.List;
import java.util.function.LongFunction;
import onebit.internal.protocol.DriftRule;
import onebit.internal.schedule.RelearnRule;
import onebit.internal.world.Observation;
import onebit.internal.world.WorldAgent;
import onebit.learn.Draws;
import onebit.sim.engine.Outcome;
import onebit.sim.game.Seeds;

/** The day of a one-shot learner: a trial, the holding of its answer, and the trials that {@code [relearn]} would add. */
public final class TrialSeries {
    private static final long NANOS_PER_MICRO = 1000;

    private TrialSeries() {}

    /**
     * Plays the day.
     *
     * @param player plays the trial of a seed on the timeline, in memory or over MQTT
     */
    public static DayResult play(
            Timeline timeline, Schedule schedule, long seed, DayWatcher watcher, LongFunction<TrialEnd> player) {
        TrialEnd standing = null;
        long rounds = 0;
        long checkRounds = 0;
        int begun = 0;
        Outcome outcome;
        do {
            TrialEnd end = player.apply(begun == 0 ? seed : Draws.key(Seeds.simulator(seed), begun));
            begun++;
            rounds += end.rounds();
            checkRounds += end.checkRounds();
            outcome = end.outcome();
            if (outcome != null || standing == null) {
                standing = end;
            }
            watcher.trialEnded(timeline.seconds(), end);
        } while (outcome != null
                && schedule.duration() != null
                && holdUntilAsked(timeline, outcome, schedule.relearn()));
        return DayResult.ofTrials(
                timeline,
                seed,
                rounds,
                new DayResult.Trials(begun, standing.outcome(), outcome == null, standing.steady(), checkRounds));
    }

    /** Holds the answer, or the safe actions. Returns true when a new trial is due, and false when the time is up. */
    private static boolean holdUntilAsked(Timeline timeline, Outcome outcome, boolean relearn) {
        List<WorldAgent> agents = timeline.world().agents();
        int[] joint = outcome.action() == null ? WorldAgent.safeActions(agents) : outcome.joint();
        List<DriftRule> rules = agents.stream()
                .map(WorldAgent::preferences)
                .map(own ->
                        new DriftRule(DriftRule.defaults(own.highest() - own.lowest()), own.threshold(), Double.NaN))
                .toList();
        long ended = timeline.now();
        long wait = Math.max(0, Schedule.micros(DriftRule.DEFAULT_EVERY) - timeline.roundTime());
        if (timeline.mayRead(0)) {
            timeline.read(joint, 0, timeline.readings());
        }
        // A fleet without [relearn] reads no more, but the mean welfare is known only from requests.
        while (timeline.mayRead(wait)) {
            Observation seen = timeline.read(joint, wait, timeline.readings());
            boolean asked = false;
            for (int agent = 0; agent < joint.length; agent++) {
                if (Double.isNaN(seen.utility(agent))) {
                    rules.get(agent).breakOff();
                } else {
                    asked |= rules.get(agent).asks(seen.utility(agent), timeline.now() * NANOS_PER_MICRO);
                }
            }
            Duration sinceEnd = Duration.ofNanos((timeline.now() - ended) * NANOS_PER_MICRO);
            if (relearn && RelearnRule.DEFAULT.due(outcome.ending(), asked, sinceEnd)) {
                return true;
            }
        }
        return false;
    }
}
