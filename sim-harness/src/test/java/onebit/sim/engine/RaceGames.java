package onebit.sim.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import onebit.learn.Algorithm;
import onebit.learn.Ending;
import onebit.learn.Profile;
import onebit.learn.Settings;
import onebit.sim.game.Game;
import onebit.sim.game.Problem;
import onebit.sim.game.TableGame;

/** What the tests of race share. */
final class RaceGames {
    static final double NO_THRESHOLD = Double.NEGATIVE_INFINITY;
    static final Settings UNLIMITED = budget(Settings.UNLIMITED);

    private RaceGames() {}

    static Settings budget(long rounds) {
        return new Settings(Algorithm.RACE, rounds, 0);
    }

    static int[] shape(int agents, int actions) {
        return IntStream.range(0, agents).map(agent -> actions).toArray();
    }

    /** Returns the paper's setting: ten agents with two actions each, and a threshold of 0.2. */
    static Problem paper(long seed, double noise, boolean told) {
        return problem(TableGame.random(shape(10, 2), seed), 0.2, noise, told);
    }

    static Problem problem(Game game, double threshold, double noise, boolean told) {
        double[] weights = new double[game.agents()];
        double[] thresholds = new double[game.agents()];
        Arrays.fill(weights, 1);
        Arrays.fill(thresholds, threshold);
        return new Problem(game, weights, thresholds, noise, told);
    }

    /** Returns whether a run ended on the optimum, or rightly without an answer. */
    static boolean exact(Problem problem, Outcome outcome) {
        OptionalDouble optimum = problem.optimum();
        if (!outcome.ending().answered()) {
            return optimum.isEmpty();
        }
        double[] utilities = problem.utilities(outcome.joint());
        return problem.feasible(utilities) && problem.welfare(utilities) == optimum.orElseThrow();
    }

    static boolean infeasible(Problem problem, Outcome outcome) {
        return outcome.ending().answered() && !problem.feasible(problem.utilities(outcome.joint()));
    }

    /** Holds a finished run to brute force, to within half of 10^-9 of the largest span. */
    static void assertOptimal(Problem problem, Outcome outcome) {
        OptionalDouble optimum = problem.optimum();
        assertThat(outcome.ending()).isEqualTo(optimum.isEmpty() ? Ending.NOTHING_FEASIBLE : Ending.FINISHED);
        if (optimum.isPresent()) {
            double span =
                    problem.profiles().stream().mapToDouble(Profile::span).max().orElseThrow();
            double[] utilities = problem.utilities(outcome.joint());
            assertThat(problem.feasible(utilities)).isTrue();
            assertThat(problem.welfare(utilities)).isGreaterThanOrEqualTo(optimum.getAsDouble() - 0.5e-9 * span);
        }
    }
}
