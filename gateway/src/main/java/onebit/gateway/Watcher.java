package onebit.gateway;

import onebit.internal.protocol.TrackView;
import onebit.protocol.gateway.TrialView;

/** Follows a gateway. It is called on the gateway's thread, so it must be quick. */
public interface Watcher {
    /** Takes the trial as it stands: a few times a second, and at every change of phase. */
    void saw(TrialView view);

    /** Takes what a trial of {@code track} adds to its view. It is called just before {@link #saw}. */
    default void tracked(TrackView view) {}

    /** Takes a line of the gateway's log. */
    default void noted(String text, boolean warning) {}
}
