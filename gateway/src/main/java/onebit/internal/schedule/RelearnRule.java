package onebit.internal.schedule;

import java.time.Duration;
import onebit.learn.Ending;

/**
 * When {@code [relearn]} lets one trial follow another.
 *
 * @param leastGap the least time from the end of a trial to the beginning of the next
 */
public record RelearnRule(Duration leastGap) {
    public static final RelearnRule DEFAULT = new RelearnRule(Duration.ofHours(1));

    /** Returns whether a trial is repeated unasked. Without an answer no node is committed, so none would ever ask. */
    public static boolean triesAgainAfter(Ending ending) {
        return !ending.answered() && ending != Ending.ABORTED;
    }

    /**
     * Returns whether the next trial is to begin now.
     *
     * @param asked whether a committed node has just said that its world has changed
     */
    public boolean due(Ending ending, boolean asked, Duration sinceEnd) {
        return (ending.answered() ? asked : triesAgainAfter(ending)) && sinceEnd.compareTo(leastGap) >= 0;
    }
}
