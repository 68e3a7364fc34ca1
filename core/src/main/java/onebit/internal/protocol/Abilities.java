package onebit.internal.protocol;

import onebit.learn.Algorithm;

/** The bits of a hello's {@code learners}: one for each learner's code, and bit 0, which is no code, for the check. */
public final class Abilities {
    private static final int CHECK = 1;

    /** The node publishes telemetry, and plays a gauging. */
    public static final int GAUGE = 1 << 14;

    /** No learner has this code. A node that sets every bit, to take whatever comes, has never heard of the check. */
    private static final int UNUSED = 1 << 15;

    private Abilities() {}

    /** Returns the bits of a node, given whether it has its own payoff table and a curve for its raw readings. */
    public static int of(boolean payoffs, boolean curve) {
        int bits = curve ? CHECK : 0;
        for (Algorithm algorithm : Algorithm.values()) {
            if ((payoffs || !algorithm.needsPayoffs()) && (curve || algorithm.ends())) {
                bits |= 1 << algorithm.code();
            }
        }
        return bits;
    }

    public static boolean runs(int bits, Algorithm algorithm) {
        return (bits >>> algorithm.code() & 1) != 0;
    }

    public static boolean gauges(int bits) {
        return (bits & (GAUGE | UNUSED)) == GAUGE;
    }

    /** Returns whether a node can play the check for a moved world. */
    public static boolean checks(int bits) {
        return (bits & (CHECK | UNUSED)) == CHECK;
    }
}
