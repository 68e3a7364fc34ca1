package onebit.sim.engine;

import java.util.Arrays;
import onebit.internal.day.MemoryTrial;
import onebit.learn.Course;
import onebit.learn.Settings;
import onebit.sim.game.Problem;
import onebit.sim.game.Seeds;

/** Plays every round of a trial in memory, with the classes that run on a node. */
public final class RoundEngine {
    private final Problem problem;
    private final MemoryTrial trial;
    private final Course course;
    private final int[] joint;
    private final double[] utilities;
    private final long[] noiseKeys;

    /** Prepares the run with this seed. */
    public RoundEngine(Problem problem, Settings settings, long seed) {
        this.problem = problem;
        int agents = problem.game().agents();
        trial = new MemoryTrial(problem.setup(settings, seed), agent -> problem.seat(agent, seed));
        course = trial.course();
        joint = new int[agents];
        utilities = new double[agents];
        noiseKeys = new long[agents];
        Arrays.setAll(noiseKeys, agent -> Seeds.noise(seed, agent));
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

    /** Returns whether the next round is an {@linkplain Course#anchored anchor}. */
    public boolean anchored() {
        return course.anchored();
    }

    /** Plays one round. It allocates nothing. */
    public void step() {
        if (trial.act(joint)) {
            problem.game().utilities(joint, utilities);
        }
        int agent = 0;
        while (trial.answer(agent, problem.reading(utilities[agent], noiseKeys[agent], course.round()))) {
            agent++;
        }
    }

    /** Returns the action that an agent played in the last round. */
    public int played(int agent) {
        return joint[agent];
    }

    /** Returns how often an agent has changed its action, starting from its first. */
    public long moves() {
        return trial.moves();
    }

    /** Returns the true welfare of the last round. */
    public double welfare() {
        return problem.welfare(utilities);
    }

    /** Returns how the run ended. It must have. */
    public Outcome outcome() {
        return trial.outcome();
    }
}
