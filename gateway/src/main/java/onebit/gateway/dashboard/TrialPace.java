package onebit.gateway.dashboard;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import onebit.protocol.gateway.Phase;
import onebit.protocol.gateway.TrialView;
import org.jspecify.annotations.Nullable;

/** How fast a trial is going, from views of it. Only unbroken play counts. */
final class TrialPace {
    private static final int MARKS = 25;

    private final Deque<Observation> marks = new ArrayDeque<>();
    private @Nullable Observation first;
    private @Nullable Observation last;

    private Duration journalled = Duration.ZERO;
    private long sinceJournalled;

    private record Observation(long nanos, long rounds, double progress) {}

    /** Takes the time in play up to the journal's last record. Call it after {@link #saw}. */
    void journalled(Duration elapsed) {
        if (!elapsed.equals(journalled)) {
            journalled = elapsed;
            sinceJournalled = 0;
        }
    }

    /** Returns for how long the trial has been in play. */
    double seconds() {
        return journalled.plusNanos(sinceJournalled).toMillis() / 1000.0;
    }

    void saw(TrialView view, long now) {
        if (view.phase() != Phase.EXPLORING) {
            marks.clear();
            first = null;
            last = null;
            return;
        }
        sinceJournalled += last == null ? 0 : now - last.nanos();
        last = new Observation(now, view.rounds(), view.progress());
        if (first == null) {
            first = last;
        }
        if (!marks.isEmpty() && view.rounds() < marks.getLast().rounds()) {
            // Rounds were taken back, which is no reason to call the rounds since then slow.
            marks.clear();
        }
        // Marks are made only when a round has passed, so that the window stretches to fit slow rounds.
        if (marks.isEmpty() || marks.getLast().rounds() != view.rounds()) {
            marks.addLast(last);
        }
        if (marks.size() > MARKS) {
            marks.removeFirst();
        }
    }

    double roundsPerSecond() {
        Observation from = marks.peekFirst();
        if (from == null || last == null || last.rounds() <= from.rounds()) {
            return 0;
        }
        return (last.rounds() - from.rounds()) * 1e9 / Math.max(1, last.nanos() - from.nanos());
    }

    /** Returns null until there is progress to judge by. */
    @Nullable
    Double secondsLeft() {
        if (first == null || last == null || last.progress() <= first.progress()) {
            return null;
        }
        return (1 - last.progress()) / (last.progress() - first.progress()) * (last.nanos() - first.nanos()) / 1e9;
    }
}
