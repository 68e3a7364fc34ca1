package onebit.sim.compare;

import onebit.internal.judge.Ties;
import onebit.sim.game.Problem;
import org.jspecify.annotations.Nullable;

/**
 * One run, judged without noise.
 *
 * @param feasible whether there is an answer, and it keeps every agent above its threshold
 * @param welfare the welfare of what is held at the end
 * @param margin how far that may fall short of the optimum through the rounding of payoffs
 * @param loss the sum over the budget of that welfare less each round's. Regret is this, plus the budget times the
 *     answer's distance from the optimum.
 * @param rounds the rounds until the learner stopped
 */
record RunScore(boolean feasible, double welfare, double margin, double loss, long rounds) {
    /** Judges an answer. Without one, each agent holds its first action, as in {@link onebit.sim.engine.Regret}. */
    static RunScore of(Problem problem, int @Nullable [] answer, Earnings earnings) {
        double[] utilities =
                problem.utilities(answer == null ? new int[problem.game().agents()] : answer);
        double welfare = problem.welfare(utilities);
        return new RunScore(
                answer != null && problem.feasible(utilities),
                welfare,
                Ties.margin(problem, utilities),
                earnings.lossTo(welfare),
                earnings.rounds);
    }

    double regret(double optimum, long budget) {
        return loss + (double) budget * (optimum - welfare);
    }

    /** The welfare of the rounds played. It is summed as distances from the first, so that a large offset costs no digits. */
    static final class Earnings {
        private double origin;
        private double sum;
        private long rounds;

        void add(double welfare, long heldRounds) {
            if (rounds == 0) {
                origin = welfare;
            }
            sum += (double) heldRounds * (welfare - origin);
            rounds += heldRounds;
        }

        long rounds() {
            return rounds;
        }

        private double lossTo(double welfare) {
            return (double) rounds * (welfare - origin) - sum;
        }
    }
}
