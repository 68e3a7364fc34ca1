package onebit.internal.day;

import org.jspecify.annotations.Nullable;

/**
 * What every run reports beside its answer.
 *
 * @param readings how often the world was asked; null if the rounds were not played
 * @param moves the changes of action from one request to the next, by all actuators together; null likewise
 * @param steady false if a one-shot trial found that its world had moved, and null if it did not look
 * @param checkRounds the rounds spent on that look
 */
public record RunCounts(
        @Nullable Long readings,
        @Nullable Long moves,
        @Nullable Boolean steady,
        long checkRounds) {
    /** The counts of a run whose result was drawn. */
    public static final RunCounts NOT_PLAYED = new RunCounts(null, null, null, 0);
}
