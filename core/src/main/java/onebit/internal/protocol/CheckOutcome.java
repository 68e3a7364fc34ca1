package onebit.internal.protocol;

import org.jspecify.annotations.Nullable;

/**
 * What a one-shot trial's check for a moved world has come to so far.
 *
 * @param steady false once the world has moved, true if it had not by the end, and null while that is not known
 * @param rounds the rounds spent on the check, which are none of the learner's
 */
public record CheckOutcome(@Nullable Boolean steady, long rounds) {}
