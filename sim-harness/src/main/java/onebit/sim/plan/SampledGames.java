package onebit.sim.plan;

import java.util.List;
import onebit.internal.day.Briefing;
import onebit.learn.Algorithm;
import onebit.sim.engine.Problems;
import onebit.sim.engine.Runs;
import onebit.sim.game.JointActions;
import onebit.sim.game.Problem;
import onebit.sim.theory.Landscape;

/** The games on which a plan is tried: the one game, or as many random ones as a bounded amount of work allows. */
final class SampledGames {
    /** Far from the seeds that people type, so that nothing is tuned on the games that it is then tried on. */
    static final long FIRST_SEED = 1L << 62;

    private static final int MOST_GAMES = 1000;
    private static final long MOST_PAYOFFS = 1 << 22;

    /** How many times dearer a payoff is to turn into a probability under noise. */
    static final int NOISE_COST = Briefing.NOISE_COST;

    private SampledGames() {}

    /** Returns how many payoffs a problem has. It must be enumerable. */
    static long payoffs(Problem problem) {
        return JointActions.count(problem.game().shape()) * problem.game().agents();
    }

    /** Returns the games, or none if they are too large to enumerate. */
    static List<Landscape> of(Problems problems, Algorithm algorithm) {
        Problem first = problems.problem(FIRST_SEED);
        if (!first.enumerable()) {
            return List.of();
        }
        long affordable = MOST_PAYOFFS / (payoffs(first) * (first.noise() > 0 ? NOISE_COST : 1));
        int games = problems.varies() ? (int) Math.max(1, Math.min(MOST_GAMES, affordable)) : 1;
        return Runs.list(
                FIRST_SEED,
                games,
                seed -> problems.landscape(seed == FIRST_SEED ? first : problems.problem(seed), algorithm));
    }
}
