package onebit.gateway.dashboard;

import onebit.internal.protocol.TrackView;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a trial beyond its {@code TrialView}.
 *
 * @param track the tracking fleet, or null
 * @param steady what a one-shot trial's check for a moved world has found, or null
 * @param checkRounds the rounds spent on that check
 */
record Findings(@Nullable TrackView track, @Nullable Boolean steady, long checkRounds) {
    static final Findings NONE = new Findings(null, null, 0);
}
