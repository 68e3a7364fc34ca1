package onebit.learn;

/**
 * The private side of one agent. It sees its own utility and its {@link Course}, has fixed memory, and allocates
 * nothing per round. Only {@link #hear} changes it, so a void round leaves no trace.
 */
public interface Learner {
    /** Returns the action to play in the course's current round. */
    int action();

    /** Returns the bit to publish in the current round, given that round's utility reading in the user's units. */
    boolean bit(double utility);

    /**
     * Takes in the round that the course has just advanced past.
     *
     * @param bit the bit that this agent published
     * @param utility the reading behind that bit, or NaN when the round is replayed from the history
     * @param result the round's result
     */
    void hear(boolean bit, double utility, Result result);

    /** Returns the action to commit to. Meaningful once the course has ended with an answer. */
    int choice();

    /** Returns a copy of SBC-PE's counters (c), one per action. Other learners have none. */
    default long[] counters() {
        return new long[0];
    }
}
