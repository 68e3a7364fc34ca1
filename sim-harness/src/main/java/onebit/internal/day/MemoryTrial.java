package onebit.internal.day;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntFunction;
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

    /** Begins a round. It brings the last round's joint action up to this one's, and returns whether it may have changed. */
    public boolean act(int[] joint) {
        result.clear();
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

    /**
     * Takes the utility that an agent reads. Agents answer in order, and the last one ends the round, unless an earlier one
     * settles it.
     *
     * @return whether the round waits for the next agent
     */
    public boolean answer(int agent, double utility) {
        readings[agent] = utility;
        bits[agent] = learners[agent].bit(utility);
        if (bits[agent]) {
            result.set(agent);
        } else if (onlyAnd) {
            // One 0 settles the AND, and skipping a draw moves no later one.
            course.advance(result);
            return false;
        }
        if (agent < learners.length - 1) {
            return true;
        }
        course.advance(result);
        for (int hearer = 0; hearer < learners.length; hearer++) {
            learners[hearer].hear(bits[hearer], readings[hearer], result);
        }
        return false;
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
