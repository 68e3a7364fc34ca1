package onebit.learn;

/**
 * What the person who runs a trial chooses.
 *
 * @param algorithm the learner
 * @param rounds SBC-PE's exploration length (K); for the others a budget, or {@link #UNLIMITED}
 * @param epsilon SBC-PE's ε; ignored by learners that have none
 */
public record Settings(Algorithm algorithm, long rounds, double epsilon) {
    /** The budget of a learner that is left to stop by itself. */
    public static final long UNLIMITED = Long.MAX_VALUE;

    public Settings {
        if (rounds < 1) {
            throw new IllegalArgumentException("rounds must be at least 1, not " + rounds);
        }
        if (algorithm.usesEpsilon() && !(epsilon > 0 && epsilon < 1)) {
            throw new IllegalArgumentException("epsilon must lie strictly between 0 and 1, not " + epsilon);
        }
    }
}
