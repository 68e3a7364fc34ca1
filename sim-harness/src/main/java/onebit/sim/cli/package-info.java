/** The {@code onebit} command. Each subcommand parses, calls and prints. */
@NullMarked
package onebit.sim.cli;

import org.jspecify.annotations.NullMarked;
