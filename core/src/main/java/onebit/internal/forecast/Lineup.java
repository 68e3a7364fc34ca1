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
 * @param checks whether all of them can play the check for a moved world
 */
public record Lineup(List<Profile> profiles, Duration patience, Set<Algorithm> runnable, boolean checks) {
    public RoundPace pace() {
        return new RoundPace(RoundPace.HARDWARE.move(), RoundPace.HARDWARE.stay(), checks).waiting(patience);
    }
}
