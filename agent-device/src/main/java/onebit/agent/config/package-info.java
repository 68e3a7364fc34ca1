/** A node's file, NODE.toml, and the utility that it describes. Reading it touches no hardware. */
@NullMarked
package onebit.agent.config;

import org.jspecify.annotations.NullMarked;
