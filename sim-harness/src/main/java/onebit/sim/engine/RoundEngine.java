package onebit.sim.engine;

import java.util.Arrays;
import java.util.Objects;
import onebit.learn.Course;
import onebit.learn.Ending;
import onebit.learn.Feedback;
import onebit.learn.Learner;
import onebit.learn.Result;
import onebit.learn.Settings;
import onebit.learn.Setup;
import onebit.sim.game.Problem;
import onebit.sim.game.Seeds;

/** Plays every round of a trial in memory, with the classes that run on a node. */
public final class RoundEngine {
    private final Problem problem;
    private final Course course;
    private final Result result;
    private final boolean onlyAnd;
    private final Learner[] learners;
    private final long[] noiseKeys;
    private final int[] joint;
    private final double[] utilities;
    private final double[] readings;
    private final boolean[] bits;

    /** Prepares the run with this seed. */
    public RoundEngine(Problem problem, Settings settings, long seed) {
        this.problem = problem;
        Setup setup = problem.setup(settings, seed);
        int agents = setup.agents();
        course = setup.start();
        result = setup.newResult();
        onlyAnd = settings.algorithm().feedback() == Feedback.AND;
        learners = new Learner[agents];
        Arrays.setAll(learners, agent -> course.seat(problem.seat(agent, seed)));
        noiseKeys = new long[agents];
        Arrays.setAll(noiseKeys, agent -> Seeds.noise(seed, agent));
        joint = new int[agents];
        utilities = new double[agents];
        readings = new double[agents];
        bits = new boolean[agents];
    }

    /** Plays a whole run. */
    public static Outcome run(Problem problem, Settings settings, long seed) {
        RoundEngine engine = new RoundEngine(problem, settings, seed);
        while (engine.running()) {
            engine.step();
        }
        return engine.outcome();
    }

    public boolean running() {
        return course.ending() == null;
    }

    /** Returns the learner's estimate of the share of the run that is done. */
    public double progress() {
        return course.progress();
    }

    /** Plays one round. It allocates nothing. */
    public void step() {
        if (course.moves() || course.round() == 0) {
            for (int agent = 0; agent < learners.length; agent++) {
                joint[agent] = learners[agent].action();
            }
            problem.game().utilities(joint, utilities);
        }
        result.clear();
        for (int agent = 0; agent < learners.length; agent++) {
            readings[agent] = problem.reading(utilities[agent], noiseKeys[agent], course.round());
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

    /** Returns the action that an agent played in the last round. */
    public int played(int agent) {
        return joint[agent];
    }

    /** Returns the true welfare of the last round. */
    public double welfare() {
        return problem.welfare(utilities);
    }

    /** Returns how the run ended. It must have. */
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
