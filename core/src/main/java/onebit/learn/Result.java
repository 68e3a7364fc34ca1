package onebit.learn;

import java.util.Arrays;
import java.util.BitSet;

/**
 * The bits of one round, combined. It answers only what its {@link Feedback} reveals, in memory as over the network.
 * One instance is refilled every round, so a learner must not keep it.
 */
public final class Result {
    private static final int COUNT_BITS = 16;

    private final Feedback feedback;
    private final int agents;
    private final long[] words;
    private int ones;

    public Result(Feedback feedback, int agents) {
        this.feedback = feedback;
        this.agents = agents;
        this.words = new long[feedback == Feedback.VECTOR ? (agents + 63) / 64 : 0];
    }

    /** Returns whether every bit was 1. */
    public boolean unanimous() {
        return ones == agents;
    }

    /** Returns how many bits were 1. Not known under {@link Feedback#AND}. */
    public int ones() {
        if (feedback == Feedback.AND) {
            throw new IllegalStateException("only the AND of the bits is announced");
        }
        return ones;
    }

    /** Returns one agent's bit. Known only under {@link Feedback#VECTOR}. */
    public boolean bit(int agent) {
        if (feedback != Feedback.VECTOR) {
            throw new IllegalStateException("single bits are not announced");
        }
        return (words[agent >>> 6] >>> agent & 1) != 0;
    }

    /** Starts again with every bit 0. */
    public void clear() {
        ones = 0;
        Arrays.fill(words, 0);
    }

    /** Records that an agent's bit is 1. Call it at most once per agent after {@link #clear}. */
    public void set(int agent) {
        ones++;
        if (feedback == Feedback.VECTOR) {
            words[agent >>> 6] |= 1L << agent;
        }
    }

    /** Refills this result from every agent's bit. */
    public void combine(BitSet bits) {
        clear();
        for (int agent = bits.nextSetBit(0); agent >= 0 && agent < agents; agent = bits.nextSetBit(agent + 1)) {
            set(agent);
        }
    }

    /** Returns how many bits this result takes when packed. */
    public int width() {
        return switch (feedback) {
            case AND -> 1;
            case COUNT -> COUNT_BITS;
            case VECTOR -> agents;
        };
    }

    /** Writes {@link #width} bits from {@code offset} on, least significant first. */
    public void pack(BitSet into, int offset) {
        for (int i = 0; i < width(); i++) {
            boolean value = switch (feedback) {
                case AND -> unanimous();
                case COUNT -> (ones >>> i & 1) != 0;
                case VECTOR -> bit(i);
            };
            into.set(offset + i, value);
        }
    }

    /** Refills this result from what {@link #pack} wrote. */
    public void unpack(BitSet from, int offset) {
        clear();
        for (int i = 0; i < width(); i++) {
            if (from.get(offset + i)) {
                switch (feedback) {
                    case AND -> ones = agents;
                    case COUNT -> ones = Math.min(agents, ones + (1 << i));
                    case VECTOR -> set(i);
                }
            }
        }
    }
}
