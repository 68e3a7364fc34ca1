package onebit.gateway;

import java.util.List;
import onebit.internal.protocol.TrackView;
import onebit.protocol.NodeId;
import onebit.protocol.gateway.TrialView;
import org.jspecify.annotations.Nullable;

/** Follows a gateway. It is called on the gateway's thread, so it must be quick. */
public interface Watcher {
    /** Takes the trial as it stands: a few times a second, and at every change of phase. */
    void saw(TrialView view);

    /** Takes what a trial of {@code track} adds to its view. It is called just before {@link #saw}. */
    default void tracked(TrackView view) {}

    /**
     * Takes what a one-shot trial's check for a moved world has found so far. It is called just before {@link #saw}.
     *
     * @param steady false once the world has moved, true once it has held still to the end, and else null
     * @param rounds the rounds spent on the check
     */
    default void checked(@Nullable Boolean steady, long rounds) {}

    /** Takes the nodes that a tracking trial began without and still awaits. It is called just before {@link #saw}. */
    default void awaits(List<NodeId> missing) {}

    /** Takes a line of the gateway's log. */
    default void noted(String text, boolean warning) {}
}
