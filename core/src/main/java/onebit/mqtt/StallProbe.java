package onebit.mqtt;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * Measures what a broker without TCP_NODELAY costs. Such a broker holds a second packet back until the first is
 * acknowledged, and the client's kernel waits 40 ms or more for a packet of its own to carry that acknowledgement. So
 * two pings are sent in one write, once in silence, and once with a third ping as soon as the first answer is in. Only
 * the stall is shortened by that third ping: a network that is slow, narrow or uneven treats both pairs alike.
 */
final class StallProbe {
    private static final long LEAST_STALL_NANOS = Duration.ofMillis(20).toNanos();
    private static final Duration BUDGET = Duration.ofSeconds(3);
    private static final int ENOUGH = 8;
    private static final int LEAST = 5;

    /** Other traffic hides a stall now and then, and a new connection acknowledges its first packets at once. */
    private static final int MOST_MISSES = 2;

    private StallProbe() {}

    /** One experiment. */
    interface Pairs {
        /** Returns the nanoseconds between the answers to two pings, or a negative number if the time is up. */
        long gap(boolean acknowledged) throws InterruptedException;
    }

    /** Returns the stall, or zero if there is none or it cannot be shown. */
    static Duration measure(Pings pings) throws InterruptedException {
        long deadline = System.nanoTime() + BUDGET.toNanos();
        return measure(acknowledged -> {
            // The kernel delays acknowledgements only while the two ends take turns.
            if (!pings.await(pings.send(1), deadline)) {
                return -1;
            }
            long second = pings.send(2);
            long last = acknowledged && pings.await(second - 1, deadline) ? pings.send(1) : second;
            return pings.await(last, deadline) ? pings.gapBefore(second) : -1;
        });
    }

    static Duration measure(Pairs pairs) throws InterruptedException {
        List<Long> stalls = new ArrayList<>();
        for (int misses = 0; stalls.size() < ENOUGH; ) {
            long silent = pairs.gap(false);
            long prompted = silent < LEAST_STALL_NANOS ? silent : pairs.gap(true);
            if (prompted < 0) {
                break;
            }
            if (silent - prompted >= LEAST_STALL_NANOS) {
                stalls.add(silent - prompted);
            } else if (++misses > MOST_MISSES) {
                return Duration.ZERO;
            }
        }
        stalls.sort(null);
        return stalls.size() < LEAST ? Duration.ZERO : Duration.ofNanos(stalls.get(stalls.size() / 2));
    }
}
