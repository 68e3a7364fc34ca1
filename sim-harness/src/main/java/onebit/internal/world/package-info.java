/** Worlds that have a time and give raw readings: games, rooms in daylight, and the interface of programs. */
@NullMarked
package onebit.internal.world;

import org.jspecify.annotations.NullMarked;
