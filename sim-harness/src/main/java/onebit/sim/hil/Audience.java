package onebit.sim.hil;

import java.nio.file.Path;
import onebit.gateway.Gateway;
import onebit.gateway.dashboard.Sample;
import onebit.internal.watch.SimulatedWelfare;
import org.jspecify.annotations.Nullable;

/** Those who watch a run. They get its readings within the process, so watching puts nothing on the broker. */
public interface Audience {
    /** Gets the gateway before it runs, and each one that follows a crash. */
    void attend(Gateway gateway);

    /** Returns whether the gateway that it has just got is to wait until it is resumed. */
    default boolean holds() {
        return false;
    }

    /** Gets what a run's world can tell of welfare, before the run's first gateway. */
    default void simulates(SimulatedWelfare world) {}

    /** Notes that the world has had its last request. The run's journal, if it keeps one, is closed by then. */
    default void runEnded(@Nullable Path journal) {}

    /** Takes each reading, on the thread of the node that took it. */
    default void sampled(String node, Sample sample) {}
}
