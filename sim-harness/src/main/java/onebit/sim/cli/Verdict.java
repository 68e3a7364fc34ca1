package onebit.sim.cli;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import onebit.learn.Algorithm;
import onebit.sim.engine.Outcome;
import onebit.sim.engine.Problems;
import onebit.sim.game.Game;
import onebit.sim.game.Problem;
import onebit.sim.theory.Landscape;

/**
 * One run, judged against its game. It keeps no payoffs, so that many may wait to be printed.
 *
 * @param seed the run's seed
 * @param outcome how it ended
 * @param parts each agent's part in the answer; empty if there is none
 * @param welfare the true welfare of the answer
 * @param feasible whether the answer keeps every agent above its threshold
 * @param enumerable whether the game is small enough to know its optimum
 * @param optimum the greatest feasible welfare
 * @param target what the learner looks for: the optimum, or the best pure equilibrium
 * @param exact whether the answer is feasible and reaches the target
 */
record Verdict(
        long seed,
        Outcome outcome,
        List<Part> parts,
        OptionalDouble welfare,
        boolean feasible,
        boolean enumerable,
        OptionalDouble optimum,
        OptionalDouble target,
        boolean exact) {

    /** An agent's name, the name of its committed action, and its true utility. */
    record Part(String agent, String action, double utility) {}

    static Verdict of(Problems problems, Problem problem, Algorithm algorithm, long seed, Outcome outcome) {
        boolean enumerable = problem.enumerable();
        OptionalDouble optimum = problems.optimum(problem);
        OptionalDouble target = algorithm == Algorithm.SBC_PE_EQUILIBRIUM && enumerable
                ? problems.landscape(problem, algorithm).optimum()
                : optimum;
        if (!outcome.ending().answered()) {
            return new Verdict(
                    seed, outcome, List.of(), OptionalDouble.empty(), false, enumerable, optimum, target, false);
        }
        Game game = problem.game();
        int[] joint = outcome.joint();
        double[] utilities = problem.utilities(joint);
        List<Part> parts = IntStream.range(0, joint.length)
                .mapToObj(agent ->
                        new Part(game.agentName(agent), game.actionName(agent, joint[agent]), utilities[agent]))
                .toList();
        double welfare = problem.welfare(utilities);
        boolean feasible = problem.feasible(utilities);
        boolean exact = Landscape.reaches(problem, utilities, target);
        return new Verdict(
                seed, outcome, parts, OptionalDouble.of(welfare), feasible, enumerable, optimum, target, exact);
    }
}
