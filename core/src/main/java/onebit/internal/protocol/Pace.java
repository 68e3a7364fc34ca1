package onebit.internal.protocol;

import onebit.internal.learn.track.Cue;
import onebit.learn.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The time by which a gateway plays, which a simulation may replace. Timeouts and repeats never go by it. All calls come
 * from within calls to the gateway's machine, and {@code now} is that machine's monotonic nanoseconds.
 */
public interface Pace {
    /** Real time without a calendar, in which a fleet may always probe. */
    Pace PLAIN = new Pace() {};

    /** Returns the time that a tracking course is told. It never goes back. */
    default long millis(long now) {
        return now / 1_000_000;
    }

    /** Returns the learner that a simulation has chosen by its own time, or null to leave that to the gateway. */
    default @Nullable Settings chosen() {
        return null;
    }

    /** Returns the calendar time with which a change of the agreed setting is stamped. */
    default long epochMillis(long now) {
        return millis(now);
    }

    /** Returns whether a tracking fleet may leave its agreed setting at this hour. It is asked before every cue. */
    default boolean mayProbe() {
        return true;
    }

    /**
     * Sees each cue once, before any node does. Every present node has answered the one before, unless the take is new.
     *
     * @param round the number under which the nodes will read
     * @return false to drop the cue and pause as an operator would, with every node on its agreed action
     */
    default boolean admits(int take, long round, Cue cue) {
        return true;
    }

    /** Returns how long the gateway really waits before it has the nodes read. Nodes never wait for a cue themselves. */
    default long waitMillis(Cue cue) {
        return cue.waitMillis();
    }

    /**
     * Sees each round of a one-shot trial in which the nodes will read, before any node does.
     *
     * @param round the learner's round, or −1 for a round of the check for a moved world
     * @param moves false only if all hold what they held in the round before
     */
    default void playing(int take, long round, boolean moves) {}
}
