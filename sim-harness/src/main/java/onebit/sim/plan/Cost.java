package onebit.sim.plan;

import java.util.Optional;
import java.util.OptionalDouble;
import onebit.learn.Algorithm;

/**
 * What one learner needs for a trial.
 *
 * @param algorithm the learner
 * @param epsilon its ε, if it has one that reaches the confidence
 * @param effort its rounds and moves, unless it cannot do the job
 * @param share the share of simulated runs that ended on what it looks for, if whole runs could be judged
 * @param runs how many runs that share rests on
 * @param fits whether it reaches the confidence within the time allowed
 * @param note what else a user should know, in plain words; may be empty
 */
public record Cost(
        Algorithm algorithm,
        OptionalDouble epsilon,
        Optional<Effort> effort,
        OptionalDouble share,
        int runs,
        boolean fits,
        String note) {

    /**
     * The size of a run. A figure past the range of a double is infinite.
     *
     * @param rounds how many rounds it takes, on average
     * @param moves how often actuators change their action, all together
     * @param busiestMoves how often the busiest one does
     */
    public record Effort(double rounds, double moves, double busiestMoves) {}

    static Cost impossible(Algorithm algorithm, String note) {
        return new Cost(algorithm, OptionalDouble.empty(), Optional.empty(), OptionalDouble.empty(), 0, false, note);
    }

    static Cost estimated(Algorithm algorithm, Effort effort, boolean fits, String note) {
        return new Cost(algorithm, OptionalDouble.empty(), Optional.of(effort), OptionalDouble.empty(), 0, fits, note);
    }
}
