package onebit.sim.plan;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import onebit.internal.judge.UnmetThresholds;
import onebit.learn.Algorithm;
import onebit.learn.Settings;
import onebit.sim.engine.Problems;
import onebit.sim.engine.Runs;
import onebit.sim.game.Problem;

/**
 * What each learner will cost, and which to choose.
 *
 * @param allowance what was asked for
 * @param costs one for each learner, in the order of {@link Algorithm}
 */
public record Plan(Allowance allowance, List<Cost> costs) {
    public Plan {
        costs = List.copyOf(costs);
    }

    /** Simulates every learner, which takes seconds at most. If problems vary, the plan is for one drawn at random. */
    public static Plan make(Problems problems, Allowance allowance) {
        Algorithm[] algorithms = Algorithm.oneShots().toArray(Algorithm[]::new);
        return new Plan(
                allowance,
                Runs.list(0, algorithms.length, index -> cost(problems, algorithms[(int) index], allowance)));
    }

    private static Cost cost(Problems problems, Algorithm algorithm, Allowance allowance) {
        try {
            problems.problem(SampledGames.FIRST_SEED)
                    .setup(new Settings(algorithm, allowance.rounds(), 0.5), 0)
                    .start();
        } catch (IllegalArgumentException e) {
            return Cost.impossible(algorithm, Objects.requireNonNullElse(e.getMessage(), e.toString()));
        }
        if (!problems.varies() && nothingFeasible(problems)) {
            return Cost.impossible(algorithm, "Nothing is feasible.");
        }
        return algorithm.usesEpsilon()
                ? ExplorationCost.cost(problems, algorithm, allowance)
                : new PlayedCost(problems, algorithm, allowance).cost();
    }

    private static boolean nothingFeasible(Problems problems) {
        Problem problem = problems.problem(SampledGames.FIRST_SEED);
        return problem.enumerable()
                ? problems.optimum(problem).isEmpty()
                : UnmetThresholds.byBounds(problem).isPresent();
    }

    /** Returns the number of joint actions (|A|), which is infinite past the range of a double. */
    public static double jointActions(int[] shape) {
        return Arrays.stream(shape).asDoubleStream().reduce(1, (product, actions) -> product * actions);
    }

    public Cost cost(Algorithm algorithm) {
        return costs.stream()
                .filter(cost -> cost.algorithm() == algorithm)
                .findFirst()
                .orElseThrow();
    }

    /**
     * Returns {@code sbc-pe} if it fits, because it reveals least; else {@code race} if it fits; else {@code climb}. Where
     * nothing is feasible, its cost has no {@link Cost#effort}, and no trial is worth running.
     */
    public Algorithm recommended() {
        return Stream.of(Algorithm.SBC_PE, Algorithm.RACE)
                .filter(algorithm -> cost(algorithm).fits())
                .findFirst()
                .orElse(Algorithm.CLIMB);
    }
}
