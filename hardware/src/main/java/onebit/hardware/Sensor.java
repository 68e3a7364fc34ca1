package onebit.hardware;

import java.io.IOException;

/** Measures one number. It is used by one thread at a time. */
@FunctionalInterface
public interface Sensor extends AutoCloseable {
    /**
     * Returns a measurement that began after this call, never a stale or made-up one. It may block for a bounded time.
     *
     * @throws IOException if there is none; the message names the part, the cause and the cure
     */
    double read() throws IOException;

    @Override
    default void close() {}
}
