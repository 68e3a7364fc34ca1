/** The inside of {@code onebit hil}: hosted nodes, their simulated parts, faults, and the clock that they share. */
@NullMarked
package onebit.internal.hil;

import org.jspecify.annotations.NullMarked;
