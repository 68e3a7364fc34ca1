package onebit.gateway.journal;

/** The bytes under a journal. Failures are {@code RunFailedException}s. */
public interface Storage extends AutoCloseable {
    /** Returns what to call it in a message. */
    String name();

    long size();

    /** Returns bytes from a position; they must exist. */
    byte[] read(long position, int length);

    void append(byte[] bytes);

    /** Returns once all that was appended would survive a power cut. */
    void sync();

    void truncate(long size);

    /**
     * Puts other bytes in place of all from a position on, durably. A power cut leaves either all that was there or all
     * that is new.
     *
     * @return false, with nothing changed, if that cannot be done now
     */
    default boolean replaceFrom(long position, byte[] tail) {
        return false;
    }

    @Override
    void close();
}
