package onebit.internal.learn.track;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;

/** What a tracking fleet has settled: all that a restarted gateway needs. Whoever changes it calls {@link #changed}. */
final class Accord {
    private static final int VERSION = 1;
    private static final int HEADER_BYTES = 28;
    private static final int MEASURED = 1;
    private static final int INERT = 2;

    int[] agreed;

    /** The seats whose effects the models hold. */
    final BitSet measured = new BitSet();

    final BitSet inert = new BitSet();

    /** How long after a move the readings have arrived, beyond the nodes' own settle times. */
    int holdMillis;

    boolean modelsPoor;

    /** How much one move typically changes the welfare, in largest spans; 0 while that is unknown. */
    double typicalGain;

    long moves;

    /** How many courses have run on this accord. Each draws its own numbers. */
    int lives;

    private long revision;

    Accord(int seats) {
        agreed = new int[seats];
        Arrays.fill(agreed, Cue.SAFE);
    }

    /** Reads what {@link #toBytes} wrote, and throws {@link IllegalArgumentException} if it is not of this fleet. */
    static Accord fromBytes(byte[] bytes, int[] shape) {
        try {
            ByteBuffer in = ByteBuffer.wrap(bytes);
            if (in.get() != VERSION) {
                throw new IllegalArgumentException("the stored state of track is of a later release");
            }
            Accord accord = new Accord(shape.length);
            boolean fits = (in.getShort() & 0xFFFF) == shape.length;
            accord.holdMillis = in.getInt();
            accord.modelsPoor = in.get() != 0;
            accord.typicalGain = in.getDouble();
            accord.moves = in.getLong();
            accord.lives = in.getInt();
            for (int seat = 0; seat < shape.length; seat++) {
                accord.agreed[seat] = (in.get() & 0xFF) - 1;
                int flags = in.get();
                accord.measured.set(seat, (flags & MEASURED) != 0);
                accord.inert.set(seat, (flags & INERT) != 0);
                fits &= accord.agreed[seat] < shape[seat];
            }
            if (!fits || in.hasRemaining() || accord.holdMillis < 0 || !Double.isFinite(accord.typicalGain)) {
                throw new IllegalArgumentException("the stored state of track is not of this fleet");
            }
            return accord;
        } catch (BufferUnderflowException e) {
            throw new IllegalArgumentException("the stored state of track is cut short", e);
        }
    }

    byte[] toBytes() {
        ByteBuffer out = ByteBuffer.allocate(HEADER_BYTES + 2 * agreed.length);
        out.put((byte) VERSION).putShort((short) agreed.length).putInt(holdMillis);
        out.put((byte) (modelsPoor ? 1 : 0))
                .putDouble(typicalGain)
                .putLong(moves)
                .putInt(lives);
        for (int seat = 0; seat < agreed.length; seat++) {
            out.put((byte) (agreed[seat] + 1));
            out.put((byte) ((measured.get(seat) ? MEASURED : 0) | (inert.get(seat) ? INERT : 0)));
        }
        return out.array();
    }

    /** Returns whether any setting has been agreed. */
    boolean reached() {
        return Arrays.stream(agreed).anyMatch(action -> action != Cue.SAFE);
    }

    void changed() {
        revision++;
    }

    long revision() {
        return revision;
    }
}
