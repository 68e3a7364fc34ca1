package onebit.protocol.faults;

import onebit.internal.protocol.StoredModel;
import onebit.protocol.Message;
import onebit.protocol.node.Commitment;

/** Sees what happens in a {@link SimulatedFleet}, as it happens. */
interface Observer {
    default void announced(Message message) {}

    default void delivered(SimulatedNode node, byte[] payload) {}

    default void sent(SimulatedNode node, Message message) {}

    default void booted(SimulatedNode node) {}

    default void read(SimulatedNode node, boolean succeeded) {}

    default void stored(SimulatedNode node, StoredModel model) {}

    default void remembered(SimulatedNode node, Commitment commitment) {}
}
