/** Tries a fleet file without its devices: how long its rounds take, and how its nodes play a simulated world. */
@NullMarked
package onebit.internal.rehearsal;

import org.jspecify.annotations.NullMarked;
