package onebit.internal.watch;

import java.util.List;
import onebit.internal.protocol.TrackView;
import onebit.protocol.NodeId;
import onebit.protocol.gateway.TrialView;
import org.jspecify.annotations.Nullable;

/** Holds what a watcher is told just before a view until that view comes, so that nothing shown mixes two trials. */
public final class FindingsCollector {
    private @Nullable TrackView track;
    private List<NodeId> awaited = List.of();
    private @Nullable Boolean steady;
    private long checkRounds;

    public void tracked(TrackView view) {
        track = view;
    }

    public void awaits(List<NodeId> missing) {
        awaited = missing;
    }

    public void checked(@Nullable Boolean verdict, long rounds) {
        steady = verdict;
        checkRounds = rounds;
    }

    /** Returns what belongs to a view, and forgets it. */
    public Findings take(TrialView view) {
        TrackedFleet fleet =
                track == null ? null : new TrackedFleet(track, view.charter().nodes(), awaited);
        Findings findings = new Findings(fleet, steady, checkRounds);
        track = null;
        awaited = List.of();
        checked(null, 0);
        return findings;
    }
}
