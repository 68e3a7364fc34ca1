package onebit.protocol.gateway;

import java.time.Duration;

/**
 * How often one node has lately broken off a tracking fleet's play. From the third time on it must stay away, each time
 * for twice as long. A run of rounds with a reading makes up for one break, and the break that ends such a run is free.
 */
final class Breaks {
    private static final int FREE = 2;
    private static final long LEAST_NANOS = Duration.ofSeconds(10).toNanos();
    private static final int MOST_DOUBLINGS = 5;

    private final int run;
    private long count;
    private long readings;

    Breaks(int run) {
        this.run = run;
    }

    void read() {
        readings++;
    }

    /** Counts a break, and returns how many nanoseconds the node must stay away for it. */
    long add() {
        long madeUp = readings / run;
        readings = 0;
        count = Math.min(Math.max(0, count - madeUp) + 1, FREE + 1 + MOST_DOUBLINGS);
        return count <= FREE || madeUp > 0 ? 0 : LEAST_NANOS << (count - FREE - 1);
    }
}
