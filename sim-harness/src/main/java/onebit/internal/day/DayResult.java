package onebit.internal.day;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import onebit.internal.learn.track.TrackStatus;
import onebit.internal.text.NumberWords;
import onebit.internal.world.WorldAgent;
import onebit.learn.Ending;
import onebit.sim.engine.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * How a run in simulated time ended.
 *
 * @param seed its seed
 * @param agents its world's agents
 * @param action the answer, which was also the last request; null if there is none, and the fleet took its safe actions
 * @param rounds the rounds of all its trials, without void ones and those of the check for a moved world
 * @param tally what it did to its world
 * @param track where {@code track} stood at the end; null for the others
 * @param trials the trials of a one-shot learner; null for the others
 */
public record DayResult(
        long seed,
        List<WorldAgent> agents,
        @Nullable List<Integer> action,
        long rounds,
        Timeline.Tally tally,
        @Nullable TrackStatus track,
        @Nullable Trials trials) {

    /**
     * The trials of a one-shot learner.
     *
     * @param begun how many there were
     * @param last how the last one that ended did so, or null if the time ran out in the first
     * @param cutShort whether the time ran out in one
     * @param steady false if the last that ended found that its world had moved, and null if it did not look
     * @param checkRounds the rounds that all spent on that look
     */
    public record Trials(
            int begun,
            @Nullable Outcome last,
            boolean cutShort,
            @Nullable Boolean steady,
            long checkRounds) {}

    /** Ends a run of {@code track} on its agreed setting. */
    public static DayResult ofTrack(Timeline timeline, long seed, long rounds, TrackStatus status) {
        List<WorldAgent> agents = timeline.world().agents();
        List<Integer> named = status.agreed();
        List<Integer> agreed = named == null
                ? null
                : IntStream.range(0, named.size())
                        .mapToObj(seat -> agents.get(seat).orSafe(named.get(seat)))
                        .toList();
        return new DayResult(seed, timeline.world().agents(), agreed, rounds, finish(timeline, agreed), status, null);
    }

    /** Ends a run of a one-shot learner on the answer of the last trial that ended. */
    public static DayResult ofTrials(Timeline timeline, long seed, long rounds, Trials trials) {
        List<Integer> answer = trials.last() == null ? null : trials.last().action();
        return new DayResult(seed, timeline.world().agents(), answer, rounds, finish(timeline, answer), null, trials);
    }

    /** Ends a run of agents that send nothing on what they hold. */
    static DayResult ofRival(Timeline timeline, long seed, int[] joint) {
        List<Integer> held = Arrays.stream(joint).boxed().toList();
        Timeline.Tally tally = timeline.finish(joint);
        return new DayResult(seed, timeline.world().agents(), held, tally.readings() - 1, tally, null, null);
    }

    public RunCounts counts() {
        return new RunCounts(
                tally.readings(),
                tally.moves(),
                trials == null ? null : trials.steady(),
                trials == null ? 0 : trials.checkRounds());
    }

    /** Returns the run as one trial's outcome. Where no trial ended, its ending says only whether there is an answer. */
    public Outcome outcome() {
        Outcome last = trials == null ? null : trials.last();
        return last == null
                ? new Outcome(action == null ? Ending.ABORTED : Ending.FINISHED, rounds, action, List.of())
                : new Outcome(last.ending(), rounds, action, last.counters());
    }

    /** Returns the ending in words. */
    public String description() {
        if (trials == null) {
            if (action == null) {
                return tally.welfare().utilities().stream().allMatch(utility -> utility.isNaN())
                        ? "every reading failed, so there is no answer. Mend the sensors"
                        : "agreed on no setting in that time, so there is no answer. Raise --duration";
            }
            return "tracking" + caveats();
        }
        String waiting = tally.failing() == null ? "" : " while the readings of " + tally.failing() + " failed";
        if (trials.last() == null) {
            return "ran out of time" + waiting + ", so there is no answer"
                    + (waiting.isEmpty() ? ". Raise --duration, or lower --rounds" : "");
        }
        return trials.last().ending().description()
                + (trials.cutShort() ? "; the time ran out in a later trial" + waiting : "");
    }

    /** Returns whether {@code track} ended with poor models, or with an agent left out or without effect. */
    public boolean impaired() {
        return !caveats().isEmpty();
    }

    private String caveats() {
        if (track == null) {
            return "";
        }
        return (track.modelsPoor() ? " by real moves, since no model predicts well" : "")
                + caveat(track.unmodelled(), " left out for lack of a model or a reading")
                + caveat(track.inert(), " found to change no reading");
    }

    private static String caveat(List<Integer> seats, String what) {
        return seats.isEmpty() ? "" : "; " + NumberWords.count(seats.size(), "agent") + what;
    }

    /** Returns the name of the ending in JSON. */
    public String ending() {
        if (trials == null) {
            return action == null ? "nothing-agreed" : "tracking";
        }
        return trials.last() == null ? "out-of-time" : trials.last().ending().label();
    }

    private static Timeline.Tally finish(Timeline timeline, @Nullable List<Integer> answer) {
        return timeline.finish(
                answer == null
                        ? WorldAgent.safeActions(timeline.world().agents())
                        : answer.stream().mapToInt(Integer::intValue).toArray());
    }
}
