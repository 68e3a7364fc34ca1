package onebit.internal.hil;

import onebit.gateway.Watcher;
import onebit.internal.day.DayWatcher;
import onebit.internal.protocol.TrackView;
import onebit.protocol.gateway.TrialView;
import org.jspecify.annotations.Nullable;

/** Keeps a tracking gateway's last view, through its crashes, and passes on each new agreement. */
final class TrialFollower implements Watcher {
    private final DayWatcher watcher;
    private @Nullable TrackView last;
    private long told;

    TrialFollower(DayWatcher watcher) {
        this.watcher = watcher;
    }

    @Nullable
    TrackView last() {
        return last;
    }

    @Override
    public void saw(TrialView view) {}

    @Override
    public void tracked(TrackView view) {
        last = view;
        for (TrackView.Change change : view.latest()) {
            if (change.number() >= told) {
                told = change.number() + 1;
                watcher.agreed((double) change.epochMillis() / 1000, change.agreement());
            }
        }
    }
}
