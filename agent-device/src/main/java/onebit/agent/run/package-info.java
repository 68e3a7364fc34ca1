/** A running node: its loop, its parts and its state file. The harness runs the same classes. */
@NullMarked
package onebit.agent.run;

import org.jspecify.annotations.NullMarked;
