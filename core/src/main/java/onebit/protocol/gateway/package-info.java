/** The gateway's side of the protocol: gathering, rounds, void rounds, pauses and the end. It is pure. */
@NullMarked
package onebit.protocol.gateway;

import org.jspecify.annotations.NullMarked;
