/** The learner that does not end: private models of each reading, and a negotiation on them. See docs/track.md. */
@NullMarked
package onebit.internal.learn.track;

import org.jspecify.annotations.NullMarked;
