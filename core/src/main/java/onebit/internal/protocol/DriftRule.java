package onebit.internal.protocol;

import java.time.Duration;
import java.util.Arrays;
import onebit.protocol.node.NodeRules;

/** Judges a committed agent's utilities under {@code [relearn]}, on a node and in the simulator alike. */
public final class DriftRule {
    public static final Duration DEFAULT_EVERY = Duration.ofSeconds(10);

    private static final Duration DEFAULT_AFTER = Duration.ofMinutes(5);
    private static final int BASELINE_READINGS = 3;
    private static final long NEVER = Long.MAX_VALUE;

    private final NodeRules.Drift drift;
    private final double threshold;
    private final double[] first = new double[BASELINE_READINGS];
    private double baseline;
    private int taken;
    private long astraySince = NEVER;

    /** Starts from what the utility was after the commitment, or from NaN if that is still to be measured. */
    public DriftRule(NodeRules.Drift drift, double threshold, double baseline) {
        this.drift = drift;
        this.threshold = threshold;
        this.baseline = baseline;
    }

    /** Returns what an empty {@code [relearn]} means for a utility of this span. */
    public static NodeRules.Drift defaults(double span) {
        return new NodeRules.Drift(span / 5, DEFAULT_EVERY, DEFAULT_AFTER);
    }

    /** Returns what the utility was after the commitment, or NaN while that is being measured. */
    public double baseline() {
        return baseline;
    }

    /** Takes a utility, read at a time in nanoseconds, and returns whether to ask for a new trial. */
    public boolean asks(double utility, long now) {
        if (Double.isNaN(baseline)) {
            first[taken++] = utility;
            if (taken == BASELINE_READINGS) {
                // The median, because a neighbour may have reached its own action late.
                Arrays.sort(first);
                baseline = first[BASELINE_READINGS / 2];
            }
            return false;
        }
        if (utility > threshold && Math.abs(utility - baseline) <= drift.tolerance()) {
            astraySince = NEVER;
            return false;
        }
        astraySince = Math.min(astraySince, now);
        return now - astraySince >= drift.after().toNanos();
    }

    /** Notes a gap in the readings, after which the utility must stay astray for the whole time again. */
    public void breakOff() {
        astraySince = NEVER;
    }
}
