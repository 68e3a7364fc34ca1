package onebit.agent.run;

import onebit.internal.learn.track.Curve;
import onebit.protocol.node.PartFailure;
import org.jspecify.annotations.Nullable;

/** What a node moves and senses. It is used by the node's loop, and at the end by whoever stops the node. */
public interface Body {
    void apply(int action) throws PartFailure;

    /** Takes a fresh reading under the held action. The round is −1 outside a learner's rounds. */
    Measurement measure(int action, long round) throws PartFailure;

    /** Returns what any reading would be worth, or null if it is to play neither {@code track} nor the steady check. */
    default @Nullable Curve curve() {
        return null;
    }

    /**
     * One reading.
     *
     * @param reading in the sensor's units
     * @param utility what it is worth
     * @param clamped how many readings so far were clamped to the declared range
     */
    record Measurement(double reading, double utility, long clamped) {}
}
