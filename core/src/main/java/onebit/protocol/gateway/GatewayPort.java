package onebit.protocol.gateway;

import onebit.internal.protocol.Pace;
import onebit.protocol.Message;
import onebit.protocol.NodeId;
import onebit.protocol.Notices;

/** What a {@link GatewayMachine} asks of its surroundings. Messages may be lost. */
public interface GatewayPort extends Notices {
    void announce(Message.Down message);

    void tell(NodeId node, Message.Down message);

    /** Returns the time by which it plays. It is always the same. */
    default Pace pace() {
        return Pace.PLAIN;
    }
}
