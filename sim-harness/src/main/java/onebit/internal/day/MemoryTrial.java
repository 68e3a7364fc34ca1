package onebit.internal.day;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import onebit.learn.Course;
import onebit.learn.Ending;
import onebit.learn.Feedback;
import onebit.learn.Learner;
import onebit.learn.Result;
import onebit.learn.Seat;
import onebit.learn.Setup;
import onebit.sim.engine.Outcome;

/** All the learners of a one-shot trial around one course. A round allocates nothing. */
public final class MemoryTrial {
    private final Course course;
    private final Result result;
    private final boolean onlyAnd;
    private final Learner[] learners;
    private final double[] readings;
    private final boolean[] bits;
    private long moves;

    public MemoryTrial(Setup setup, IntFunction<Seat> seats) {
        course = setup.start();
        result = setup.newResult();
        onlyAnd = setup.settings().algorithm().feedback() == Feedback.AND;
        learners = new Learner[setup.agents()];
        Arrays.setAll(learners, agent -> course.seat(seats.apply(agent)));
        readings = new double[learners.length];
        bits = new boolean[learners.length];
    }

    public Course course() {
        return course;
    }

    /** Returns how many actions {@link #act} has changed. */
    public long moves() {
        return moves;
    }

    /** Brings the last round's joint action up to this round's, and returns whether it may have changed. */
    public boolean act(int[] joint) {
        if (!course.moves() && course.round() > 0) {
            return false;
        }
        int changes = 0;
        for (int agent = 0; agent < learners.length; agent++) {
            int action = learners[agent].action();
            // 1 for a change, without a branch: under random play none could be predicted.
            changes += -(joint[agent] ^ action) >>> 31;
            joint[agent] = action;
        }
        moves += changes;
        return true;
    }

    /** Ends the round, given the utility that each agent reads. It may not ask for all. */
    public void hear(IntToDoubleFunction utility) {
        result.clear();
        for (int agent = 0; agent < learners.length; agent++) {
            readings[agent] = utility.applyAsDouble(agent);
            bits[agent] = learners[agent].bit(readings[agent]);
            if (bits[agent]) {
                result.set(agent);
            } else if (onlyAnd) {
                // One 0 settles the AND, and skipping a draw moves no later one.
                course.advance(result);
                return;
            }
        }
        course.advance(result);
        for (int agent = 0; agent < learners.length; agent++) {
            learners[agent].hear(bits[agent], readings[agent], result);
        }
    }

    /** Returns how the trial ended. It must have. */
    public Outcome outcome() {
        Ending ending = Objects.requireNonNull(course.ending(), "the run has not ended");
        return new Outcome(
                ending,
                course.round(),
                ending.answered() ? Arrays.stream(learners).map(Learner::choice).toList() : null,
                Arrays.stream(learners)
                        .map(learner ->
                                Arrays.stream(learner.counters()).boxed().toList())
                        .filter(counters -> !counters.isEmpty())
                        .toList());
    }
}
