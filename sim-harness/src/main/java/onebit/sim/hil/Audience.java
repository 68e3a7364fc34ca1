package onebit.sim.hil;

import onebit.gateway.Gateway;
import onebit.gateway.dashboard.Sample;

/** Those who watch a run. They get its readings within the process, so watching puts nothing on the broker. */
public interface Audience {
    /** Gets the gateway before it runs, and each one that follows a crash. */
    void attend(Gateway gateway);

    /** Returns whether the gateway that it has just got is to wait until it is resumed. */
    default boolean holds() {
        return false;
    }

    /** Takes each reading, on the thread of the node that took it. */
    default void sampled(String node, Sample sample) {}
}
