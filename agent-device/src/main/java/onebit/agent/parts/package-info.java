/** The sensors and actuators that a node's file can name, and how each is read from it and opened. */
@NullMarked
package onebit.agent.parts;

import org.jspecify.annotations.NullMarked;
