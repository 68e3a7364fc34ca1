package onebit.internal.learn.track;

import onebit.learn.Setup;

/** One round of {@code track}: what each agent holds, and the question that its bit answers. It is immutable. */
public final class Cue {
    /** In place of an action: the node's safe one, which only it knows. */
    public static final int SAFE = -1;

    /** What a round asks of the parts. The order gives the codes on the wire. */
    public enum Kind {
        /** All take their held action. When all are there and the wait is over, they settle and read. */
        MOVE,
        /** Nobody moves. When the wait is over, all read. */
        READ,
        /** Nobody moves, waits or reads. */
        THINK
    }

    private final Kind kind;
    private final long waitMillis;

    /** The course's time, which may jump either way where play was broken off. */
    final long timeMillis;

    final int[] held;
    final int[] agreed;
    final Query query;

    Cue(Kind kind, long waitMillis, long timeMillis, int[] held, int[] agreed, Query query) {
        this.kind = kind;
        this.waitMillis = waitMillis;
        this.timeMillis = timeMillis;
        this.held = held;
        this.agreed = agreed;
        this.query = query;
    }

    /**
     * Reads what {@link #toBytes} wrote.
     *
     * @throws IllegalArgumentException if the bytes are no cue for this set-up
     */
    public static Cue fromBytes(byte[] bytes, Setup setup) {
        return CueFormat.read(bytes, JointSettings.shape(setup));
    }

    public byte[] toBytes() {
        return CueFormat.write(this);
    }

    public Kind kind() {
        return kind;
    }

    /** Returns how long the fleet waits before it reads, beyond the time that moving and reading take. */
    public long waitMillis() {
        return waitMillis;
    }

    /** Returns the action that a seat holds in this round, or {@link #SAFE}. It changes only with a {@code MOVE}. */
    public int held(int seat) {
        return held[seat];
    }

    /** Returns the action that a seat goes back to without the gateway, or {@link #SAFE}. It is never a probe. */
    public int agreed(int seat) {
        return agreed[seat];
    }
}
