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

    @Override
    void close();
}
