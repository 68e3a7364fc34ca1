/** A node's side of the protocol: joining, rounds, recovery, commitment and the safe action. It is pure. */
@NullMarked
package onebit.protocol.node;

import org.jspecify.annotations.NullMarked;
