package onebit.protocol.node;

import java.time.Duration;
import onebit.internal.learn.track.Cue;
import onebit.internal.learn.track.TrackLearner;
import onebit.internal.protocol.Ration;
import onebit.internal.protocol.StoredModel;
import org.jspecify.annotations.Nullable;

/**
 * What a node has stored of its last trial: a commitment, or under {@code track} its agreed action and its model. Those
 * two keep changing, so this spaces their writes, across reboots too, and makes a write that had to wait once it may.
 */
final class NodeMemory {
    private static final Duration MODEL_GAP = Duration.ofMinutes(10);
    private static final Duration AGREED_GAP = Duration.ofMinutes(5);
    private static final int AGREED_BURST = 3;

    private final NodePort port;
    private final Ration modelWrites;
    private final Ration agreedWrites;
    private @Nullable Commitment commitment;
    private @Nullable StoredModel model;
    private @Nullable TrackLearner learner;
    private int trial;
    private int agreed = Cue.SAFE;
    private long storedRevision;

    NodeMemory(NodePort port, @Nullable Commitment commitment, long now) {
        this.port = port;
        this.commitment = commitment;
        model = port.storedModel();
        // For all that the node knows, it wrote the model just before it went down.
        modelWrites = new Ration(MODEL_GAP, 1, model == null ? now : now + MODEL_GAP.toNanos());
        agreedWrites = new Ration(AGREED_GAP, AGREED_BURST, now);
    }

    /** Returns whether a commitment or a model of this trial is stored. */
    boolean holds(int other) {
        return (commitment != null && commitment.trial() == other) || model(other) != null;
    }

    /** Returns the stored model, if it is of this trial. */
    byte @Nullable [] model(int other) {
        return model != null && model.trial() == other ? model.bytes() : null;
    }

    void commit(Commitment next) {
        commitment = next;
        port.remember(next);
    }

    /** Forgets all that is stored, and stops following a learner. */
    void forget(long now) {
        learner = null;
        forgetCommitment(now);
        forgetModel(now);
    }

    /** Forgets what is of other trials, and from now on stores what changes in this one. */
    void track(int next, TrackLearner started, long now) {
        if (commitment == null || commitment.trial() != next) {
            forgetCommitment(now);
        }
        if (model(next) == null) {
            forgetModel(now);
        }
        trial = next;
        learner = started;
        storedRevision = started.revision();
        agreed = storedAction();
    }

    /** Returns the agreed action, or {@link Cue#SAFE}. */
    int agreed() {
        return agreed;
    }

    /** Returns the commitment as it is now, which under {@code track} may still be waiting to be stored. */
    @Nullable
    Commitment current() {
        if (learner == null || agreed == storedAction()) {
            return commitment;
        }
        return agreed == Cue.SAFE ? null : new Commitment(trial, agreed, Double.NaN);
    }

    void agree(int action) {
        agreed = action;
    }

    long due() {
        if (learner == null) {
            return NodeMachine.NEVER;
        }
        return Math.min(
                agreed == storedAction() ? NodeMachine.NEVER : Math.max(0, agreedWrites.due()),
                learner.revision() == storedRevision ? NodeMachine.NEVER : modelWrites.due());
    }

    void tick(long now) {
        TrackLearner current = learner;
        if (current == null) {
            return;
        }
        if (current.revision() != storedRevision && modelWrites.take(now)) {
            storedRevision = current.revision();
            model = new StoredModel(trial, current.save());
            port.storeModel(model);
        }
        if (agreed != storedAction() && agreedWrites.take(now)) {
            commitment = agreed == Cue.SAFE ? null : new Commitment(trial, agreed, Double.NaN);
            port.remember(commitment);
        }
    }

    private int storedAction() {
        return commitment == null ? Cue.SAFE : commitment.action();
    }

    private void forgetCommitment(long now) {
        agreedWrites.refill(now);
        if (commitment != null) {
            commitment = null;
            port.remember(null);
        }
    }

    private void forgetModel(long now) {
        modelWrites.refill(now);
        if (model != null) {
            model = null;
            port.storeModel(null);
        }
    }
}
