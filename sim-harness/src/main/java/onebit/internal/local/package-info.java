/** A fleet file on this machine: its nodes and its trial as they are configured, and all of them run in one process. */
@NullMarked
package onebit.internal.local;

import org.jspecify.annotations.NullMarked;
