package onebit.protocol.gateway;

import onebit.internal.forecast.LearnerRequest;
import onebit.internal.forecast.Lineup;
import onebit.internal.protocol.Pace;
import onebit.learn.Settings;
import onebit.protocol.Message;
import onebit.protocol.NodeId;
import onebit.protocol.Notices;

/** What a {@link GatewayMachine} asks of its surroundings. Messages may be lost. */
public interface GatewayPort extends Notices {
    void announce(Message.Down message);

    void tell(NodeId node, Message.Down message);

    /**
     * Returns the learner and budget that are to play, once all nodes have said hello. Throws {@link
     * IllegalArgumentException}, with a message for users, if there is none that they all can run.
     */
    default Settings choose(LearnerRequest request, Lineup lineup) {
        return request.resolve(lineup.profiles(), lineup.pace(), lineup.runnable()::contains)
                .settings();
    }

    /** Returns whether the trial's nodes were all found to publish their readings, perhaps by an earlier gateway. */
    default boolean gaugedBefore() {
        return false;
    }

    /** Returns the time by which it plays. It is always the same. */
    default Pace pace() {
        return Pace.PLAIN;
    }
}
