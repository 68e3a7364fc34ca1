package onebit.sim.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import onebit.config.Quantities;
import onebit.internal.judge.UnmetThresholds;
import onebit.learn.Algorithm;
import onebit.learn.Settings;
import onebit.sim.engine.Outcome;
import onebit.sim.engine.Problems;
import onebit.sim.engine.RoundEngine;
import onebit.sim.engine.Runs;
import onebit.sim.game.Problem;
import onebit.sim.theory.Landscape;

/** The cost of {@code race} and {@code climb}, measured by playing them. A run too long to play out is extrapolated. */
final class PlayedCost {
    /** In units of about one agent's round: a second or so. */
    private static final long WORK = 30_000_000;

    /** The recommendation rests on race's share of exact runs, and not on climb's. */
    private static final int MOST_RACES = 400;

    private static final int MOST_CLIMBS = 20;

    private final Problems problems;
    private final Algorithm algorithm;
    private final Allowance allowance;
    private final int agents;
    private final double jointActions;
    private final long roundsToSpend;

    PlayedCost(Problems problems, Algorithm algorithm, Allowance allowance) {
        this.problems = problems;
        this.algorithm = algorithm;
        this.allowance = allowance;
        int[] shape = problems.problem(SampledGames.FIRST_SEED).game().shape();
        agents = shape.length;
        jointActions = Plan.jointActions(shape);
        // In a model of a room or a radio network, each utility may depend on every agent.
        roundsToSpend = Math.max(100, WORK / (agents * (1L + agents / 32) + 4));
    }

    Cost cost() {
        boolean race = algorithm == Algorithm.RACE;
        // Race refuses a fleet that it could never finish unless it has a budget.
        long budget = race ? Quantities.MAX_COUNT : Settings.UNLIMITED;
        long most = race && jointActions > (double) roundsToSpend ? roundsToSpend / 10 : roundsToSpend;
        Run first = play(budget, SampledGames.FIRST_SEED, most);
        if (!race && first.effort.rounds() > (double) allowance.rounds()) {
            budget = allowance.rounds();
            first = play(budget, SampledGames.FIRST_SEED, most);
        }
        if (!first.ended) {
            boolean fits = race && first.effort.rounds() <= (double) allowance.rounds();
            return Cost.estimated(algorithm, first.effort, fits, "Extrapolated from its first " + most + " rounds.");
        }
        long chosen = budget;
        double each = first.effort.rounds() + (problems.varies() && first.judged ? 2 * jointActions : 0);
        int more =
                (int) Math.min((race ? MOST_RACES : MOST_CLIMBS) - 1, (double) roundsToSpend / Math.max(1, each) - 1);
        List<Run> runs = new ArrayList<>(List.of(first));
        runs.addAll(Runs.list(SampledGames.FIRST_SEED + 1, Math.max(0, more), seed -> play(chosen, seed, 4 * most)));
        return summary(runs);
    }

    private Cost summary(List<Run> runs) {
        Cost.Effort effort = new Cost.Effort(
                Math.ceil(mean(runs, run -> run.effort.rounds())),
                mean(runs, run -> run.effort.moves()),
                mean(runs, run -> run.effort.busiestMoves()));
        boolean judged = runs.get(0).judged;
        // Where the optimum is not known, race is taken at its word once it has finished.
        double inTime = mean(
                runs,
                run -> (judged ? run.right : algorithm == Algorithm.RACE && run.feasible)
                                && run.effort.rounds() <= (double) allowance.rounds()
                        ? 1
                        : 0);
        return new Cost(
                algorithm,
                OptionalDouble.empty(),
                Optional.of(effort),
                judged ? OptionalDouble.of(mean(runs, run -> run.right ? 1 : 0)) : OptionalDouble.empty(),
                judged ? runs.size() : 0,
                inTime >= allowance.confidence(),
                note(runs));
    }

    private String note(List<Run> runs) {
        if (runs.stream().noneMatch(Run::feasible)) {
            return UnmetThresholds.NONE_FOUND;
        }
        double welfare = runs.stream()
                .flatMapToDouble(run -> run.welfare.stream())
                .average()
                .orElseThrow();
        return algorithm == Algorithm.CLIMB
                ? "It promises no optimum. Its mean welfare was " + Quantities.number(welfare) + "."
                : "";
    }

    private static double mean(List<Run> runs, ToDoubleFunction<Run> figure) {
        return runs.stream().mapToDouble(figure).average().orElseThrow();
    }

    private Run play(long budget, long seed, long mostRounds) {
        Problem problem = problems.problem(seed);
        RoundEngine engine = new RoundEngine(problem, new Settings(algorithm, budget, Double.NaN), seed);
        int[] held = new int[agents];
        long[] moves = new long[agents];
        long played = 0;
        for (; played < mostRounds && engine.running(); played++) {
            engine.step();
            for (int agent = 0; agent < agents; agent++) {
                moves[agent] += engine.played(agent) == held[agent] ? 0 : 1;
                held[agent] = engine.played(agent);
            }
        }
        double rounds = (double) played;
        if (engine.running()) {
            double extrapolated = engine.progress() > 0 ? Math.rint(rounds / engine.progress()) : rounds;
            rounds = algorithm == Algorithm.RACE ? Math.max(jointActions, extrapolated) : extrapolated;
        }
        double stretch = played == 0 ? 0 : rounds / (double) played;
        Cost.Effort effort = new Cost.Effort(
                rounds,
                stretch * (double) Arrays.stream(moves).sum(),
                stretch * (double) Arrays.stream(moves).max().orElseThrow());
        return engine.running()
                ? new Run(effort, false, false, false, false, OptionalDouble.empty())
                : judge(problem, engine.outcome(), effort);
    }

    private Run judge(Problem problem, Outcome outcome, Cost.Effort effort) {
        OptionalDouble optimum = problems.optimum(problem);
        if (!outcome.ending().answered()) {
            return new Run(effort, true, problem.enumerable(), optimum.isEmpty(), false, OptionalDouble.empty());
        }
        double[] utilities = problem.utilities(outcome.joint());
        boolean right = Landscape.reaches(problem, utilities, optimum);
        return new Run(
                effort,
                true,
                problem.enumerable(),
                right,
                problem.feasible(utilities),
                OptionalDouble.of(problem.welfare(utilities)));
    }

    /** One run. It is right if it ended on the optimum, or without an answer where nothing is feasible. */
    private record Run(
            Cost.Effort effort,
            boolean ended,
            boolean judged,
            boolean right,
            boolean feasible,
            OptionalDouble welfare) {}
}
