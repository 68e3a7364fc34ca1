package onebit.sim.engine;

import onebit.learn.Settings;
import onebit.sim.game.Problem;

/**
 * The regret of one run over a horizon T (R_T), in the user's units: T times the optimum, less the welfare of every round
 * of learning and then of the commitment. An infeasible joint action can beat the optimum, so it may be negative. A run
 * without an answer is charged for each agent's first action, which is where Algorithm 1's empty counters point.
 */
public final class Regret {
    private Regret() {}

    /** Measures a run of any learner, round by round. */
    public static double byRounds(Problem problem, Settings settings, long seed, long horizon, double optimum) {
        RoundEngine engine = new RoundEngine(problem, settings, seed);
        double regret = 0;
        long round = 0;
        for (; round < horizon && engine.running(); round++) {
            engine.step();
            regret += optimum - engine.welfare();
        }
        return round == horizon ? regret : regret + exploitation(problem, engine.outcome(), horizon, optimum);
    }

    /** Measures a run of one of the paper's learners with the {@link SkipEngine}. */
    public static double bySkipping(Problem problem, Settings settings, long seed, long horizon, double optimum) {
        SkipEngine.Draw draw = SkipEngine.of(problem, settings).draw(Math.min(horizon, settings.rounds()), seed);
        return draw.regret(optimum) + exploitation(problem, draw.outcome(settings.algorithm()), horizon, optimum);
    }

    private static double exploitation(Problem problem, Outcome outcome, long horizon, double optimum) {
        int[] joint = outcome.ending().answered()
                ? outcome.joint()
                : new int[problem.game().agents()];
        return (double) (horizon - outcome.rounds()) * (optimum - problem.welfare(problem.utilities(joint)));
    }
}
