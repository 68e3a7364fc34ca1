package onebit.sim.plan;

import java.time.Duration;
import onebit.config.Quantities;

/**
 * What a trial may take, and what it must achieve.
 *
 * @param roundTime how long one round takes
 * @param timeAllowed how long the trial may take; at least one round
 * @param confidence the share of trials that must end on the optimum, between 0 and 1
 */
public record Allowance(Duration roundTime, Duration timeAllowed, double confidence) {
    public Allowance {
        if (roundTime.compareTo(Duration.ZERO) <= 0 || timeAllowed.compareTo(roundTime) < 0) {
            throw new IllegalArgumentException(
                    "--round-time must be above zero and no longer than --time-allowed. Try 200ms and 1h.");
        }
        if (!(confidence > 0 && confidence < 1)) {
            throw new IllegalArgumentException("--confidence must lie strictly between 0 and 1, not "
                    + Quantities.number(confidence) + ". Write 95% as 0.95.");
        }
    }

    /** Returns how many rounds fit into the time allowed. */
    public long rounds() {
        return Math.min(Quantities.MAX_COUNT, timeAllowed.toNanos() / roundTime.toNanos());
    }

    public double seconds(double rounds) {
        return rounds * ((double) roundTime.toNanos() / 1e9);
    }
}
