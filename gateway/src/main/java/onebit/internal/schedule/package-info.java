/** When a fleet may learn: the rule that repeats a one-shot trial, and the hours in which a tracking one may probe. */
@NullMarked
package onebit.internal.schedule;

import org.jspecify.annotations.NullMarked;
