package onebit.sim.theory;

import java.util.Optional;
import java.util.OptionalDouble;
import onebit.sim.game.JointActions;
import onebit.sim.game.Problem;

/**
 * The constants of Assumption 1, Lemma 1 and Theorem 1 for one game. Welfare, gaps and regret are in the user's units; ε
 * and ξ belong to the scaled game, on which Assumption 1(i) always holds. Noise is ignored, as in the paper.
 */
public final class Theory {
    private final Landscape landscape;
    private final int optima;
    private final double secondBest;
    private final double logJointActions;

    public Theory(Landscape feasible) {
        landscape = feasible;
        int ties = 0;
        double second = Double.NEGATIVE_INFINITY;
        for (int number = 0; number < feasible.size(); number++) {
            if (feasible.ties(feasible.welfare(number))) {
                ties++;
            }
            if (number != feasible.best()) {
                second = Math.max(second, feasible.welfare(number));
            }
        }
        optima = ties;
        secondBest = second;
        logJointActions =
                Math.log((double) JointActions.count(feasible.problem().game().shape()));
    }

    /** Returns the theory of a problem that is {@link Problem#enumerable}. */
    public static Theory of(Problem problem) {
        return new Theory(Landscape.of(problem));
    }

    public Landscape landscape() {
        return landscape;
    }

    /** Returns the number of feasible joint actions (M). */
    public int feasible() {
        return landscape.size();
    }

    /** Returns how many of them tie for the optimum. Assumption 1(ii) asks for one. */
    public int optima() {
        return optima;
    }

    /** Returns the greatest feasible welfare. */
    public OptionalDouble optimum() {
        return landscape.optimum();
    }

    /** Returns what a difference of welfare is multiplied by on the scaled game. */
    public double scaleFactor() {
        return landscape.scale().factor();
    }

    /** Returns the optimum less the second-best feasible welfare (Δ₁): 0 on a tie, and none unless M ≥ 2. */
    public OptionalDouble gap() {
        if (feasible() < 2) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(optima > 1 ? 0 : optimum().orElseThrow() - secondBest);
    }

    /** Returns the optimum less the least welfare of any joint action (Δ), unless nothing is feasible. */
    public OptionalDouble largestLoss() {
        return feasible() == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(optimum().orElseThrow() - landscape.lowestWelfare());
    }

    /** Returns the logarithm of (M + δ)^(−1/Δ₁), which ε must stay under. There is none on a tie or unless M ≥ 2. */
    public OptionalDouble logEpsilonBound(double delta) {
        double scaledGap = scaleFactor() * gap().orElse(0);
        return scaledGap > 0 ? OptionalDouble.of(-Math.log(feasible() + delta) / scaledGap) : OptionalDouble.empty();
    }

    /**
     * Returns the logarithm of the largest ε at and below which each agent's marginal of θ points at the optimum. Up to
     * there, SBC-PE is right for a large enough K. There is none on a tie or if nothing is feasible.
     */
    public OptionalDouble logLimitEpsilon() {
        if (optima != 1) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(
                feasible() == 1
                        ? 0
                        : new LimitEpsilon(landscape).log(logEpsilonBound(0).orElseThrow()));
    }

    /** Returns the logarithm of θ at the feasible joint action with this number in the {@link #landscape}. */
    public double logTheta(int number, double logEpsilon) {
        return landscape.shortfall(landscape.welfare(number)) * logEpsilon - logJointActions;
    }

    /**
     * Returns the logarithm of Lemma 1's margin ξ. Its maximum is the second-best feasible welfare: taken over all joint
     * actions, as the paper prints it, the lemma is false.
     */
    public double logXi(double logEpsilon, double delta) {
        if (feasible() < 2) {
            throw new IllegalStateException("xi needs two feasible joint actions");
        }
        return Math.log(delta / feasible()) - logJointActions + landscape.shortfall(secondBest) * logEpsilon;
    }

    /** Returns the logarithm of β = 2M·exp(−2Kξ²), which bounds the chance of a wrong commitment after K rounds. */
    public double logBeta(double logEpsilon, double delta, double logRounds) {
        return Math.log(2.0 * feasible()) - 2 * Math.exp(logRounds + 2 * logXi(logEpsilon, delta));
    }

    /** Returns the logarithm of the horizon from which on Theorem 1's K fits into it and its β is below 1. */
    public double logLeastHorizon(double logEpsilon, double delta) {
        // With x = 2Tξ², K ≤ T means log(2Mx) ≤ x. From above 1, the iteration contracts to the larger root.
        double root = 2;
        for (int step = 0; step < 100; step++) {
            root = Math.log(2.0 * feasible() * root);
        }
        return Math.log(root / 2) - 2 * logXi(logEpsilon, delta);
    }

    /**
     * Returns what Theorem 1 promises over a horizon T. It says nothing if Assumption 1 fails, or if its K is negative
     * or exceeds T. An ε equal to the bound is let pass, as the limit from below.
     */
    public Optional<Guarantee> guarantee(double logEpsilon, double delta, double logHorizon) {
        OptionalDouble bound = logEpsilonBound(delta);
        if (bound.isEmpty() || logEpsilon > bound.getAsDouble()) {
            return Optional.empty();
        }
        double logUnit = -Math.log(2) - 2 * logXi(logEpsilon, delta);
        double logBeta = logUnit - logHorizon;
        double roundsPerUnit = Math.log(2.0 * feasible()) - logBeta;
        if (roundsPerUnit <= 0 || Math.log(roundsPerUnit) + logBeta > 0) {
            return Optional.empty();
        }
        double logRegret =
                Math.log(largestLoss().orElseThrow()) + logUnit + Math.log1p(-roundsPerUnit * Math.expm1(logBeta));
        return Optional.of(new Guarantee(logUnit + Math.log(roundsPerUnit), logBeta, logRegret));
    }

    /**
     * Theorem 1 at one horizon, in natural logarithms.
     *
     * @param logExplorationRounds the exploration length K*
     * @param logBeta the bound β on the chance of a wrong commitment
     * @param logRegretBound the bound on the expected regret, in the user's units
     */
    public record Guarantee(double logExplorationRounds, double logBeta, double logRegretBound) {}
}
