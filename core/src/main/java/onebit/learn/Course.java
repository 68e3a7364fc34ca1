package onebit.learn;

import org.jspecify.annotations.Nullable;

/**
 * The public side of a learner: what everyone works out alike from the set-up and the announced results. Each node and
 * the gateway keep their own; the simulator keeps one for all agents. It allocates nothing per round, gives the same
 * values on every platform, and is used by one thread.
 *
 * <p>A round runs: {@link Learner#action}, {@link Learner#bit}, {@link #advance}, {@link Learner#hear}.
 */
public interface Course {
    /** Returns the number of results heard, which is also the index of the round to play next. */
    long round();

    /** Returns how the trial ended, or null while there is a round to play. */
    @Nullable
    Ending ending();

    /** Returns false only if everyone plays the same action in this round as in the one before. */
    boolean moves();

    /**
     * Returns whether this round is an anchor: from here on, no learner needs a reading from an earlier round. A learner
     * that has heard the history up to an anchor, without its readings, goes on exactly as one that lived through it.
     * After a crash the trial returns to the last anchor, so they should be at most a few hundred rounds apart. Round 0
     * is one. So is the end, as far as {@link Learner#choice} is concerned.
     */
    boolean anchored();

    /** Returns an estimate of the share of the trial that is done, from 0 to 1. */
    double progress();

    /** Takes in the result of the current round and moves to the next. */
    void advance(Result result);

    /** Returns the private side of one agent, which follows this course. Call it at round 0. */
    Learner seat(Seat seat);
}
