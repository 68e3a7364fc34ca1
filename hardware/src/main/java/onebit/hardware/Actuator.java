package onebit.hardware;

import java.io.IOException;

/** Holds one of a fixed list of settings. It is used by one thread at a time. */
@FunctionalInterface
public interface Actuator extends AutoCloseable {
    /**
     * Takes the setting with this zero-based index, and holds it until the next call.
     *
     * @throws IOException if it may not have; the message names the part, the cause and the cure
     */
    void apply(int action) throws IOException;

    /** Releases the part and leaves its output as it is. */
    @Override
    default void close() {}
}
