package onebit.sim.cli;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import onebit.config.Quantities;
import onebit.learn.Algorithm;
import onebit.learn.Scale;
import onebit.sim.game.Problem;
import onebit.sim.plan.Plan;
import onebit.sim.theory.Theory;

/**
 * All that {@code plan} prints.
 *
 * @param problem the problem; for a shape alone, one of its kind
 * @param shapeOnly whether the payoffs are unknown
 * @param theory the paper's figures, if the payoffs are known and can be enumerated
 * @param horizon the theorem's horizon (T)
 * @param plan what each learner costs
 */
record Findings(Problem problem, boolean shapeOnly, Optional<Theory> theory, double horizon, Plan plan) {
    /** The slack δ in Assumption 1(iii), which the paper leaves free. */
    static final double DELTA = 1;

    /** One part of Assumption 1: whether it holds, if that can be known, and why. */
    record Assumption(String name, Optional<Boolean> holds, String reason) {}

    /** Returns the logarithm of the bound on ε. The theorem's figures are given there, where they are at their best. */
    OptionalDouble logBound() {
        return theory.map(known -> known.logEpsilonBound(DELTA)).orElse(OptionalDouble.empty());
    }

    Optional<Theory.Guarantee> guarantee() {
        OptionalDouble bound = logBound();
        return bound.isEmpty()
                ? Optional.empty()
                : theory.flatMap(known -> known.guarantee(bound.getAsDouble(), DELTA, Math.log(horizon)));
    }

    List<Assumption> assumptions() {
        return List.of(belowOne(), oneOptimum(), smallEpsilon());
    }

    private Assumption belowOne() {
        String name = "weighted utilities below 1";
        if (shapeOnly) {
            return new Assumption(name, Optional.empty(), "if they are not, onebit scales them so that they are");
        }
        double greatest = IntStream.range(0, problem.game().agents())
                .mapToObj(problem::preferences)
                .mapToDouble(agent -> agent.weight() * agent.highest())
                .max()
                .orElseThrow();
        Scale scale = Scale.of(problem.profiles());
        String scaling =
                "onebit scales them all by " + Quantities.number(scale.factor()) + " and shifts them into [0, 1)";
        return greatest < 1
                ? new Assumption(name, Optional.of(true), scale.identity() ? "" : "some are negative, so " + scaling)
                : new Assumption(
                        name,
                        Optional.of(false),
                        "they go up to " + Quantities.number(greatest) + ", so " + scaling + ", which mends it");
    }

    private Assumption oneOptimum() {
        String name = "one best joint action";
        if (theory.isEmpty()) {
            return unknown(name);
        }
        int optima = theory.get().optima();
        String reason = switch (optima) {
            case 0 -> "no joint action keeps every agent above its threshold";
            case 1 -> "";
            default -> optima + " tie, and sbc-pe's agents may each pick a different one";
        };
        return new Assumption(name, Optional.of(optima == 1), reason);
    }

    private Assumption smallEpsilon() {
        String name = "epsilon small enough";
        if (theory.isEmpty()) {
            return unknown(name);
        }
        if (theory.get().feasible() < 2) {
            return new Assumption(name, Optional.empty(), "without two feasible joint actions there is no gap to beat");
        }
        if (logBound().isEmpty()) {
            return new Assumption(name, Optional.of(false), "on a tie the gap is 0, and no epsilon is");
        }
        double bound = logBound().getAsDouble();
        String rule = "it must be under " + Words.fromLog(bound);
        OptionalDouble used = plan.cost(Algorithm.SBC_PE).epsilon();
        if (used.isEmpty()) {
            return new Assumption(name, Optional.of(false), rule + ", and simulation found none that is of use");
        }
        boolean holds = Math.log(used.getAsDouble()) < bound;
        return new Assumption(
                name,
                Optional.of(holds),
                rule + (holds ? ", and " : ", though ") + Quantities.number(used.getAsDouble())
                        + " works in simulation");
    }

    private Assumption unknown(String name) {
        return new Assumption(
                name,
                Optional.empty(),
                shapeOnly ? "that depends on the payoffs" : "the game is too large to enumerate");
    }
}
