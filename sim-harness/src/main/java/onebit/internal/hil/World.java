package onebit.internal.hil;

import onebit.agent.run.Body;

/** What stands in for physics in one run. Its seats are used from different threads. */
interface World extends AutoCloseable {
    /** Returns the parts of an agent, which hold its safe action at first. */
    Body seat(int agent);

    @Override
    default void close() {}
}
