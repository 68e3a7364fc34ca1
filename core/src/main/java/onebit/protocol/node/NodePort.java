package onebit.protocol.node;

import onebit.internal.learn.track.Curve;
import onebit.internal.protocol.PartJob;
import onebit.internal.protocol.PartRules;
import onebit.internal.protocol.StoredModel;
import onebit.protocol.Message;
import onebit.protocol.Notices;
import org.jspecify.annotations.Nullable;

/** What a {@link NodeMachine} asks of its surroundings. All calls come from within calls to the machine. */
public interface NodePort extends Notices {
    /** Sends a message to the gateway, or loses it. */
    void send(Message.Up message);

    void apply(int action) throws PartFailure;

    /** Returns a fresh, finite utility under the held action. The round is −1 outside the learner's rounds. */
    double utility(int action, long round) throws PartFailure;

    /** Describes the parts. It is asked once, when the machine is made. */
    default PartRules parts() {
        return PartRules.PLAIN;
    }

    /** Begins what {@link #apply} does. No other move begins before this one is done. */
    default PartJob startMove(int action) {
        return PartJob.atOnce(() -> {
            apply(action);
            return 0;
        });
    }

    /** Begins what {@link #utility} does. Any earlier reading is done or has been abandoned. */
    default PartJob startReading(int action, long round) {
        return PartJob.atOnce(() -> utility(action, round));
    }

    /** Returns whether the node publishes its readings, so that it is worth asking for some that no learner needs. */
    default boolean telemetry() {
        return false;
    }

    /** Begins a reading for a step of a gauging, which only a node with {@link #telemetry} plays. */
    default PartJob startGauging(int action, Message.Gauge step) {
        return startReading(action, -1);
    }

    /**
     * Returns what a raw reading is worth, or null if the node is to play neither {@code track} nor the check for a moved
     * world. It is asked once, when the machine is made.
     */
    default @Nullable Curve curve() {
        return null;
    }

    /** Returns the model that was stored last, or null. It is asked once, when the machine is made. */
    default @Nullable StoredModel storedModel() {
        return null;
    }

    /** Stores a model durably in place of the last, or forgets that. The machine keeps these calls rare. */
    default void storeModel(@Nullable StoredModel model) {}

    /** Stores the commitment durably, or forgets it. Under {@code track} it is the agreed action. */
    void remember(@Nullable Commitment commitment);

    /** Reports the end of a trial in which the node had a seat. */
    void ended(NodeResult result);
}
