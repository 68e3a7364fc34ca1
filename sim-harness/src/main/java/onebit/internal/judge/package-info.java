/** Judges a game and its answers: whether its thresholds can be met, and whether an answer ties with the optimum. */
@NullMarked
package onebit.internal.judge;

import org.jspecify.annotations.NullMarked;
