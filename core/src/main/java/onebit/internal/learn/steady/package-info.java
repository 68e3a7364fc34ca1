/** Whether the world held still during a one-shot trial, by one bit a round about raw readings. See docs/steady.md. */
@NullMarked
package onebit.internal.learn.steady;

import org.jspecify.annotations.NullMarked;
