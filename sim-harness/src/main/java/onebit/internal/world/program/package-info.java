/** A world that is another program, {@code model = "command"}. docs/worlds.md has its protocol. */
@NullMarked
package onebit.internal.world.program;

import org.jspecify.annotations.NullMarked;
