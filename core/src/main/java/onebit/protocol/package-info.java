/**
 * The messages of a trial and the state machines of node and gateway, as docs/protocol.md describes them. There is no
 * thread, clock, socket, file or logger here: the caller hands in messages and monotonic nanoseconds.
 */
@NullMarked
package onebit.protocol;

import org.jspecify.annotations.NullMarked;
