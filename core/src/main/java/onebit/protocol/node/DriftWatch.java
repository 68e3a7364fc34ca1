package onebit.protocol.node;

import onebit.internal.protocol.DriftRule;
import onebit.internal.protocol.PartJob;
import onebit.protocol.Message;
import onebit.protocol.Warnings;
import org.jspecify.annotations.Nullable;

/** Watches a committed node's utility, and raises its one bit while that stays away from what it was. */
final class DriftWatch {
    private final NodePort port;
    private final NodeRules.Drift drift;
    private final DriftRule rule;
    private final Warnings warnings;
    private Commitment commitment;
    private @Nullable PartJob reading;
    private long due;

    DriftWatch(NodePort port, NodeRules.Drift drift, double threshold, Commitment commitment, long now) {
        this.port = port;
        this.drift = drift;
        rule = new DriftRule(drift, threshold, commitment.utility());
        this.commitment = commitment;
        warnings = new Warnings(port);
        due = now + drift.every().toNanos();
    }

    long due() {
        return reading == null ? due : NodeMachine.NEVER;
    }

    void tick(long now) {
        if (now >= due()) {
            due = now + drift.every().toNanos();
            reading = port.startReading(commitment.action(), -1);
        }
        PartJob job = reading;
        if (job == null || !job.done()) {
            return;
        }
        reading = null;
        try {
            judge(job.result(), now);
        } catch (PartFailure e) {
            rule.breakOff();
            warnings.raise("sensor", now, "cannot watch for change: " + e.getMessage());
        }
    }

    /** Forgets what it is in the middle of, because the action is not held: the world has not changed for that. */
    void breakOff() {
        rule.breakOff();
        if (reading != null) {
            reading.abandon();
            reading = null;
        }
    }

    private void judge(double utility, long now) {
        if (rule.asks(utility, now)) {
            warnings.raise("drift", now, "the utility has moved away from what it was; asking to learn again");
            port.send(new Message.Relearn(commitment.trial()));
        } else if (Double.isNaN(commitment.utility()) && !Double.isNaN(rule.baseline())) {
            commitment = new Commitment(commitment.trial(), commitment.action(), rule.baseline());
            port.remember(commitment);
        }
    }
}
