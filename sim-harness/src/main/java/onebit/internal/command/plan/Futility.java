package onebit.internal.command.plan;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import onebit.internal.judge.UnmetThresholds;
import onebit.internal.text.NumberWords;
import onebit.learn.Algorithm;
import onebit.sim.game.JointActions;
import onebit.sim.game.Problem;
import onebit.sim.plan.Plan;

/**
 * Why no trial is recommended.
 *
 * @param agents the agents whose thresholds are at fault, where that is known
 * @param reason the cause and the cure, as sentences
 */
record Futility(List<String> agents, String reason) {
    /** Under a sky that changes, thresholds are tried at up to so many strengths of daylight. */
    private static final int MOST_SKIES = 200;

    /** With fewer, a feasible window could well lie between two. */
    private static final int LEAST_SKIES = 25;

    /** A world that stands under the daylight from 0, at night, to 1, at a clear noon. */
    interface Skies {
        Problem under(double daylight);
    }

    static Optional<Futility> ofGame(Problem problem) {
        return UnmetThresholds.of(problem).map(fault -> of("No joint action is feasible. ", fault));
    }

    /** Takes the room whose bounds hold under any sky. */
    static Optional<Futility> ofDaylit(Problem room, Skies skies) {
        long affordable = Problem.MAX_ENUMERATED
                / room.game().agents()
                / JointActions.count(room.game().shape());
        if (affordable < LEAST_SKIES) {
            return UnmetThresholds.byBounds(room).map(fault -> of("No joint action is feasible. ", fault));
        }
        int count = (int) Math.min(MOST_SKIES, affordable);
        return UnmetThresholds.inAll(IntStream.range(0, count)
                        .mapToObj(step -> skies.under(step / (count - 1.0)))
                        .toList())
                .map(fault -> of(
                        "No joint action is feasible under any of " + count + " skies from night to a clear noon. ",
                        fault));
    }

    /** Judges games like this one whose payoffs are uniform on [0, 1). */
    static Optional<Futility> ofShape(Problem problem) {
        double share = feasibleShare(problem);
        return share >= 0.5
                ? Optional.empty()
                : Optional.of(new Futility(
                        List.of(),
                        "In " + NumberWords.percent(1 - share) + " of such games no joint action is feasible."
                                + " Lower --threshold, which is on the scale of [0, 1), or give the game."));
    }

    /** Returns the share of such games that have a feasible joint action. */
    static double feasibleShare(Problem problem) {
        double logChance = IntStream.range(0, problem.game().agents())
                .mapToDouble(agent -> problem.preferences(agent).threshold())
                .map(threshold -> Math.log1p(-Math.max(0, Math.min(1, threshold))))
                .sum();
        double logJointActions =
                IntStream.of(problem.game().shape()).mapToDouble(Math::log).sum();
        // Where the chance is too small for a double, it is its own logarithm of a miss.
        double logHazard = logChance < -30 ? logChance : Math.log(-Math.log1p(-Math.exp(logChance)));
        return -Math.expm1(-Math.exp(logJointActions + logHazard));
    }

    /** Judges a plan whose last resort, {@code climb}, never ended on a feasible joint action. */
    static Optional<Futility> ofRuns(Plan plan) {
        return plan.recommended() == Algorithm.CLIMB
                        && plan.cost(Algorithm.CLIMB).note().equals(UnmetThresholds.NONE_FOUND)
                ? Optional.of(new Futility(
                        List.of(),
                        "No learner that fits the time found a feasible joint action in simulation."
                                + " Lower the thresholds, or allow more time."))
                : Optional.empty();
    }

    private static Futility of(String finding, UnmetThresholds fault) {
        return new Futility(fault.agents(), finding + fault.reason());
    }
}
