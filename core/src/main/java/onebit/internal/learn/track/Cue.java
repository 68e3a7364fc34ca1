package onebit.internal.learn.track;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import onebit.learn.Setup;

/** One round of {@code track}: what each agent holds, and the question that its bit answers. It is immutable. */
public final class Cue {
    /** In place of an action: the node's safe one, which only it knows. */
    public static final int SAFE = -1;

    /** What a round asks of the parts. */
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
    private final int[] held;
    private final int[] agreed;

    Cue(Kind kind, long waitMillis, int[] held, int[] agreed) {
        this.kind = kind;
        this.waitMillis = waitMillis;
        this.held = held;
        this.agreed = agreed;
    }

    /**
     * Reads what {@link #toBytes} wrote.
     *
     * @throws IllegalArgumentException if the bytes are no cue for this set-up
     */
    public static Cue fromBytes(byte[] bytes, Setup setup) {
        try {
            ByteBuffer in = ByteBuffer.wrap(bytes);
            Kind kind = Kind.values()[Math.floorMod(in.get(), 3)];
            long waitMillis = in.getInt();
            int[] held = new int[setup.agents()];
            int[] agreed = new int[setup.agents()];
            for (int seat = 0; seat < held.length; seat++) {
                held[seat] = in.getShort();
                agreed[seat] = in.getShort();
            }
            return new Cue(kind, waitMillis, held, agreed);
        } catch (BufferUnderflowException e) {
            throw new IllegalArgumentException("the cue is cut short", e);
        }
    }

    public byte[] toBytes() {
        ByteBuffer out = ByteBuffer.allocate(5 + 4 * held.length);
        out.put((byte) (kind == Kind.MOVE ? 0 : kind == Kind.READ ? 1 : 2)).putInt((int) waitMillis);
        for (int seat = 0; seat < held.length; seat++) {
            out.putShort((short) held[seat]).putShort((short) agreed[seat]);
        }
        return out.array();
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
