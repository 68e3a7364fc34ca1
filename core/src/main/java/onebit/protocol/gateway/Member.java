package onebit.protocol.gateway;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import onebit.protocol.Message;
import onebit.protocol.NodeId;
import org.jspecify.annotations.Nullable;

/** What the gateway knows of one node while it runs. None of it has to outlive the gateway. */
final class Member {
    private static final int REMEMBERED_NONCES = 4;
    private static final long MOST_SLOWNESS_NANOS = Duration.ofMinutes(10).toNanos();
    private static final int TWIN_RETURNS = 3;
    private static final long TWIN_WINDOW_NANOS = Duration.ofMinutes(2).toNanos();

    final NodeId id;
    final int seat;
    Message.@Nullable Hello hello;
    boolean present;

    /** Whether the broker says that it is connected. */
    boolean online;

    /** Whether its last hello had another number of actions than its seat in a tracking trial. */
    boolean misfit;

    long heardAt;

    @Nullable
    String problem;

    /** The agreed action that it last named under {@code track}. */
    Message.@Nullable Done named;

    /** The name of each action that it has named so far. */
    final Map<Integer, String> names = new HashMap<>();

    private final List<Stint> stints = new ArrayList<>();
    private int missedTake = -1;
    private long missedAskedAt;
    private long slownessNanos;
    private int returns;
    private long returnedAt;
    private long latencyNanos;
    private long recentBits;
    private int bitCount;

    /** From which round on a nonce held the seat. */
    private record Stint(int nonce, long from) {}

    Member(NodeId id, int seat) {
        this.id = id;
        this.seat = seat;
    }

    void heard(long now) {
        heardAt = now;
        present = true;
    }

    boolean holdsSeat(int nonce) {
        return !stints.isEmpty() && stints.get(stints.size() - 1).nonce() == nonce;
    }

    /**
     * Gives the seat to another nonce from a round on. If that nonce had it before, a twin may have played in between
     * with its own sensor, and this returns the first round that it may have spoilt.
     */
    OptionalLong passSeat(int nonce, long round, long now) {
        OptionalLong spoilt = stints.stream()
                .dropWhile(stint -> stint.nonce() != nonce)
                .skip(1)
                .mapToLong(Stint::from)
                .min();
        if (stints.removeIf(stint -> stint.nonce() == nonce)) {
            returns = now - returnedAt < TWIN_WINDOW_NANOS ? returns + 1 : 1;
            returnedAt = now;
        } else if (stints.size() == REMEMBERED_NONCES) {
            stints.remove(0);
        }
        stints.add(new Stint(nonce, Math.min(round, spoilt.orElse(round))));
        return spoilt;
    }

    /** A node never goes back to a nonce. A late message can look as if it had, but not again and again. */
    boolean hasJustShownTwin(long now) {
        return returns >= TWIN_RETURNS && returnedAt == now;
    }

    long patienceNanos() {
        return slownessNanos + (hello == null ? 0 : hello.patienceMillis() * 1_000_000);
    }

    /** Notes that the trial gave up on a reading that was asked for at this time. */
    void missed(int take, long askedAt) {
        missedTake = take;
        missedAskedAt = askedAt;
    }

    /** A reading that came after all shows a slow sensor. Without more patience, no round would ever be completed. */
    void answeredLate(int take, long now) {
        if (take == missedTake) {
            missedTake = -1;
            slownessNanos = Math.min(MOST_SLOWNESS_NANOS, Math.max(slownessNanos, now - missedAskedAt));
        }
    }

    /** A quick reading shows that a late one was an outage, which must not keep a tracking fleet waiting the next time. */
    void readWithin(long nanos, long timeoutNanos) {
        if (nanos < timeoutNanos / 2) {
            slownessNanos = 0;
        }
    }

    void answeredAfter(long nanos) {
        latencyNanos = latencyNanos == 0 ? nanos : latencyNanos + (nanos - latencyNanos) / 8;
    }

    void sent(boolean bit) {
        recentBits = recentBits << 1 | (bit ? 1 : 0);
        bitCount = Math.min(Long.SIZE, bitCount + 1);
    }

    TrialView.Node view(boolean awaited, Message.@Nullable Done answer) {
        StringBuilder bits = new StringBuilder(bitCount);
        for (int i = bitCount - 1; i >= 0; i--) {
            bits.append(recentBits >>> i & 1);
        }
        return new TrialView.Node(
                id, present, awaited, Duration.ofNanos(latencyNanos), bits.toString(), problem, answer);
    }
}
