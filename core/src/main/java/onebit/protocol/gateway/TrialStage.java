package onebit.protocol.gateway;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the gateway is asking of its nodes. A trial is in one stage at a time, and never returns to an earlier one. */
sealed interface TrialStage permits Gathering, Gauging, Rounds, Tracking, Handover {
    Phase phase();

    /** Returns why play is held back, or null. */
    @Nullable
    Cause pauseCause();

    /** Returns the announcement that waits for answers. */
    Poll poll();

    /** Returns when {@link #moveOn} is next needed. */
    default long due() {
        return poll().due();
    }

    /**
     * Decides what to do when the poll is due.
     *
     * @param away the awaited nodes that have been silent for too long
     * @return false if it waits on, so that the announcement is to be repeated
     */
    boolean moveOn(List<Member> away, long now);

    /** Takes the operator's pause. */
    void pause(long now);

    /** Lifts the operator's pause. */
    void resume(long now);
}
