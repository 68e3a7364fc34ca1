package onebit.internal.learn.track;

import java.util.Arrays;
import java.util.BitSet;

/** Who can take part in a negotiation, by the last roll call. */
final class Roll {
    /** The present seats that have recent readings. */
    final BitSet reading;

    /** The present seats that have a model. */
    final BitSet modelled;

    private final BitSet voters;
    private final int[] movable;

    Roll(BitSet reading, BitSet modelled, BitSet measured, int[] shape) {
        this.reading = reading;
        this.modelled = modelled;
        voters = (BitSet) reading.clone();
        voters.and(modelled);
        movable = voters.stream()
                .filter(seat -> measured.get(seat) && shape[seat] > 1)
                .toArray();
    }

    /** Returns the seats whose gains count. */
    BitSet voters() {
        return voters;
    }

    /** Returns the seats that may be moved: those that have a say, and whose effects the others know. */
    int[] movable() {
        return movable;
    }

    boolean sameAs(Roll other) {
        return voters.equals(other.voters) && Arrays.equals(movable, other.movable);
    }
}
