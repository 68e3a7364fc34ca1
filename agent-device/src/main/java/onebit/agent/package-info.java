/** The program on a node: its configuration, its utility, its state file and its loop. */
@NullMarked
package onebit.agent;

import org.jspecify.annotations.NullMarked;
