package onebit.internal.learn.track;

/** Spaces out something that disturbs the room: each time that it is put off, the wait doubles. */
final class Backoff {
    private static final long LONGEST_MILLIS = 8 * 3_600_000L;
    private static final long FORGOTTEN_MILLIS = 3 * 3_600_000L;

    private final long firstMillis;
    private long waitMillis;
    private long dueMillis;

    Backoff(long firstMillis) {
        this.firstMillis = firstMillis;
        waitMillis = firstMillis;
    }

    boolean due(long millis) {
        return millis >= dueMillis;
    }

    /** Starts a wait. One that is long over has been forgotten. */
    void putOff(long millis) {
        if (millis - dueMillis > FORGOTTEN_MILLIS) {
            waitMillis = firstMillis;
        }
        dueMillis = millis + waitMillis;
        waitMillis = Math.min(LONGEST_MILLIS, 2 * waitMillis);
    }

    void reset() {
        waitMillis = firstMillis;
        dueMillis = 0;
    }
}
