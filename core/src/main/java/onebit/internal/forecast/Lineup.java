package onebit.internal.forecast;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import onebit.learn.Algorithm;
import onebit.learn.Profile;

/**
 * What the nodes of a trial have announced by its set-up.
 *
 * @param profiles theirs, in seat order
 * @param patience the longest that any takes to settle and to wait out its least interval
 * @param runnable the learners that all of them can run
 */
public record Lineup(List<Profile> profiles, Duration patience, Set<Algorithm> runnable) {
    public RoundPace pace() {
        return RoundPace.HARDWARE.waiting(patience);
    }
}
