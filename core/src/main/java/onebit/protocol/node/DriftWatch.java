package onebit.protocol.node;

import java.util.Arrays;
import onebit.protocol.Message;
import onebit.protocol.Warnings;

/** Watches a committed node's utility, and raises its one bit while that stays away from what it was. */
final class DriftWatch {
    private static final int BASELINE_READINGS = 3;

    private final NodePort port;
    private final NodeRules.Drift drift;
    private final double threshold;
    private final Warnings warnings;
    private final double[] first = new double[BASELINE_READINGS];
    private Commitment commitment;
    private int taken;
    private long due;
    private long astraySince = NodeMachine.NEVER;

    DriftWatch(NodePort port, NodeRules.Drift drift, double threshold, Commitment commitment, long now) {
        this.port = port;
        this.drift = drift;
        this.threshold = threshold;
        this.commitment = commitment;
        warnings = new Warnings(port);
        due = now + drift.every().toNanos();
    }

    long due() {
        return due;
    }

    void tick(long now) {
        if (now < due) {
            return;
        }
        due = now + drift.every().toNanos();
        try {
            judge(port.utility(commitment.action(), -1), now);
        } catch (PartFailure e) {
            astraySince = NodeMachine.NEVER;
            warnings.raise("sensor", now, "cannot watch for change: " + e.getMessage());
        }
    }

    private void judge(double utility, long now) {
        if (Double.isNaN(commitment.utility())) {
            first[taken++] = utility;
            if (taken == BASELINE_READINGS) {
                // The median, because a neighbour may have reached its own action late.
                Arrays.sort(first);
                commitment = new Commitment(commitment.trial(), commitment.action(), first[BASELINE_READINGS / 2]);
                port.remember(commitment);
            }
        } else if (utility > threshold && Math.abs(utility - commitment.utility()) <= drift.tolerance()) {
            astraySince = NodeMachine.NEVER;
        } else {
            astraySince = Math.min(astraySince, now);
            if (now - astraySince >= drift.after().toNanos()) {
                warnings.raise("drift", now, "the utility has moved away from what it was; asking to learn again");
                port.send(new Message.Relearn(commitment.trial()));
            }
        }
    }
}
