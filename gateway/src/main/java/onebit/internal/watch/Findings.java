package onebit.internal.watch;

import org.jspecify.annotations.Nullable;

/**
 * What is known of a trial beyond its {@code TrialView}.
 *
 * @param fleet the tracking fleet, or null
 * @param steady what a one-shot trial's check for a moved world has found, or null
 * @param checkRounds the rounds spent on that check
 */
public record Findings(
        @Nullable TrackedFleet fleet, @Nullable Boolean steady, long checkRounds) {
    public static final Findings NONE = new Findings(null, null, 0);
}
