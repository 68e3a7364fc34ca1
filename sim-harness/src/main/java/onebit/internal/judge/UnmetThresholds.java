package onebit.internal.judge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import onebit.config.Quantities;
import onebit.sim.game.Game;
import onebit.sim.game.JointActions;
import onebit.sim.game.Problem;

/**
 * Why no joint action of a game is feasible.
 *
 * @param agents the names of the agents at fault: all whose threshold is out of reach by itself, or else a set of
 *     thresholds that cannot be met together, though any fewer of them can
 * @param reason that in words, with the cure, as sentences
 */
public record UnmetThresholds(List<String> agents, String reason) {
    /** A plan's note on a learner none of whose simulated runs met the thresholds. */
    public static final String NONE_FOUND = "None of its runs ended on a feasible joint action.";

    private static final int MOST_NAMED = 8;

    /** Returns the fault, if nothing is feasible. A game too large to enumerate is judged by its bounds alone. */
    public static Optional<UnmetThresholds> of(Problem problem) {
        return inAll(List.of(problem));
    }

    /** As {@link #of}, for a world that may be in any of several states, which differ in their payoffs alone. */
    public static Optional<UnmetThresholds> inAll(List<Problem> states) {
        Problem first = states.get(0);
        Game game = first.game();
        double[] thresholds = thresholds(first);
        if (Arrays.stream(thresholds).allMatch(threshold -> threshold == Double.NEGATIVE_INFINITY)) {
            return Optional.empty();
        }
        if (!first.enumerable()) {
            return byBounds(first);
        }
        double[] best = new double[thresholds.length];
        Arrays.fill(best, Double.NEGATIVE_INFINITY);
        BitSet[] met = new BitSet[best.length];
        Arrays.setAll(met, agent -> new BitSet());
        int[] shape = game.shape();
        int[] joint = new int[shape.length];
        double[] utilities = new double[shape.length];
        double leastLack = Double.POSITIVE_INFINITY;
        int index = 0;
        for (Problem state : states) {
            do {
                state.game().utilities(joint, utilities);
                if (state.feasible(utilities)) {
                    return Optional.empty();
                }
                double lack = 0;
                for (int agent = 0; agent < best.length; agent++) {
                    best[agent] = Math.max(best[agent], utilities[agent]);
                    lack = Math.max(lack, thresholds[agent] - utilities[agent]);
                    met[agent].set(index, utilities[agent] > thresholds[agent]);
                }
                leastLack = Math.min(leastLack, lack);
                index++;
            } while (JointActions.next(shape, joint));
        }
        UnmetThresholds fault = alone(game, thresholds, best).orElse(null);
        if (fault == null) {
            fault = together(game, thresholds, conflict(met, index));
        }
        return Optional.of(new UnmetThresholds(
                fault.agents,
                fault.reason + " Lowering every threshold by "
                        + (leastLack > 0 ? "more than " + Quantities.number(leastLack) : "any amount")
                        + " would do."));
    }

    /** Returns the thresholds that are not under the upper bounds of their utilities, if there are any. */
    public static Optional<UnmetThresholds> byBounds(Problem problem) {
        Game game = problem.game();
        return alone(
                game,
                thresholds(problem),
                IntStream.range(0, game.agents()).mapToDouble(game::highest).toArray());
    }

    private static double[] thresholds(Problem problem) {
        return IntStream.range(0, problem.game().agents())
                .mapToDouble(agent -> problem.preferences(agent).threshold())
                .toArray();
    }

    private static Optional<UnmetThresholds> alone(Game game, double[] thresholds, double[] best) {
        List<Integer> beyond = IntStream.range(0, best.length)
                .filter(agent -> best[agent] <= thresholds[agent])
                .boxed()
                .toList();
        List<String> words = beyond.stream()
                .map(agent -> game.agentName(agent) + " must exceed " + Quantities.number(thresholds[agent])
                        + " and gets at most " + Quantities.number(best[agent]))
                .toList();
        return beyond.isEmpty()
                ? Optional.empty()
                : Optional.of(new UnmetThresholds(names(game, beyond), "Out of reach: " + some(words, "; ") + "."));
    }

    private static UnmetThresholds together(Game game, double[] thresholds, List<Integer> conflict) {
        List<String> words = conflict.stream()
                .map(agent -> game.agentName(agent) + " (" + Quantities.number(thresholds[agent]) + ")")
                .toList();
        return new UnmetThresholds(
                names(game, conflict), "These thresholds cannot be met together: " + some(words, ", ") + ".");
    }

    /** Drops each agent in turn if those that are left still have no joint action in common. */
    private static List<Integer> conflict(BitSet[] met, int jointActions) {
        BitSet kept = new BitSet();
        kept.set(0, jointActions);
        BitSet[] later = new BitSet[met.length];
        later[met.length - 1] = (BitSet) kept.clone();
        for (int agent = met.length - 2; agent >= 0; agent--) {
            later[agent] = (BitSet) later[agent + 1].clone();
            later[agent].and(met[agent + 1]);
        }
        List<Integer> needed = new ArrayList<>();
        for (int agent = 0; agent < met.length; agent++) {
            if (kept.intersects(later[agent])) {
                needed.add(agent);
                kept.and(met[agent]);
            }
        }
        return needed;
    }

    private static List<String> names(Game game, List<Integer> agents) {
        return agents.stream().map(game::agentName).toList();
    }

    private static String some(List<String> items, String separator) {
        return items.stream().limit(MOST_NAMED).collect(Collectors.joining(separator))
                + (items.size() > MOST_NAMED ? separator + "and " + (items.size() - MOST_NAMED) + " more" : "");
    }
}
