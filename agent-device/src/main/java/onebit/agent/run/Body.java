package onebit.agent.run;

import onebit.protocol.node.PartFailure;

/** What a node moves and senses. It is used by the node's loop, and at the end by whoever stops the node. */
public interface Body {
    void apply(int action) throws PartFailure;

    /** Takes a fresh reading under the held action. The round is −1 outside a trial. */
    Measurement measure(int action, long round) throws PartFailure;

    /**
     * One reading.
     *
     * @param reading in the sensor's units
     * @param utility what it is worth
     * @param clamped how many readings so far were clamped to the declared range
     */
    record Measurement(double reading, double utility, long clamped) {}
}
