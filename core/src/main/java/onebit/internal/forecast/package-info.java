/**
 * What can be said of a trial from its set-up: how long it takes, which learner suits the time allowed, and what to tell
 * someone whose trial is hopeless. It is pure, like the learners.
 */
@NullMarked
package onebit.internal.forecast;

import org.jspecify.annotations.NullMarked;
