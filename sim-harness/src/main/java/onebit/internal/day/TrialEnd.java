package onebit.internal.day;

import onebit.sim.engine.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * What came of one one-shot trial.
 *
 * @param outcome how it ended, or null if the run's time ran out first
 * @param rounds the learner's rounds, void ones apart
 * @param steady false if it found that its world had moved, and null if it did not look or could not tell
 * @param checkRounds the rounds that it spent on that look
 */
public record TrialEnd(
        @Nullable Outcome outcome, long rounds, @Nullable Boolean steady, long checkRounds) {}
