package onebit.protocol.gateway;

import java.time.Duration;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import onebit.protocol.Message;

/** One announcement and the wait for every node's answer. It is repeated until all have come; nothing is assumed. */
final class Poll {
    private static final long LEAST_NANOS = Duration.ofMillis(30).toNanos();
    private static final long MOST_NANOS = Duration.ofSeconds(1).toNanos();

    private final GatewayPort port;
    private final int seats;
    private final BitSet answered = new BitSet();

    /** The first wait before a repeat, by kind: moving and reading take very different times. */
    private final Map<Object, long[]> patience = new HashMap<>();

    private Message.Down message;
    private Object kind;
    private long announcedAt;
    private int count;
    private long startedAt;
    private long waitNanos;
    private long repeatAt;
    private boolean repeated;

    Poll(GatewayPort port, int seats, Message.Down first) {
        this.port = port;
        this.seats = seats;
        message = first;
        kind = first.getClass();
    }

    void start(Message.Down next, long now) {
        answered.clear();
        begin(next, next.getClass(), now);
    }

    /** Asks only these seats. Steps of an equal kind take about equally long. */
    void start(Message.Down next, BitSet asked, Object nextKind, long now) {
        answered.set(0, seats);
        answered.andNot(asked);
        begin(next, nextKind, now);
    }

    private void begin(Message.Down next, Object nextKind, long now) {
        message = next;
        kind = nextKind;
        count = answered.cardinality();
        announcedAt = now;
        startedAt = now;
        repeated = false;
        waitNanos = firstWait()[0];
        repeatAt = now + waitNanos;
        port.announce(next);
    }

    Message.Down message() {
        return message;
    }

    long startedAt() {
        return startedAt;
    }

    long announcedAt() {
        return announcedAt;
    }

    long due() {
        return repeatAt;
    }

    boolean awaits(int seat) {
        return !answered.get(seat);
    }

    boolean complete() {
        return count == seats;
    }

    /** Counts a seat's answer, and returns false if it had been counted. */
    boolean accept(int seat, long now) {
        if (answered.get(seat)) {
            return false;
        }
        answered.set(seat);
        if (++count == seats) {
            // A step that was repeated says little about how long one takes, so it only nudges the wait upward.
            long[] first = firstWait();
            long wanted = repeated ? first[0] * 5 / 4 : (first[0] + 3 * (now - startedAt)) / 2;
            first[0] = Math.max(LEAST_NANOS, Math.min(MOST_NANOS, wanted));
        }
        return true;
    }

    /** Brings the next repeat forward, because someone who may have missed the announcement is listening now. */
    void hurry(long now) {
        waitNanos = LEAST_NANOS;
        repeatAt = Math.min(repeatAt, now + LEAST_NANOS);
    }

    void repeat(long now) {
        repeated = true;
        announcedAt = now;
        waitNanos = Math.min(MOST_NANOS, 2 * waitNanos);
        repeatAt = now + waitNanos;
        port.announce(message);
    }

    private long[] firstWait() {
        return patience.computeIfAbsent(kind, any -> new long[] {4 * LEAST_NANOS});
    }
}
