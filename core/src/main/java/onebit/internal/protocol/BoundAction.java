package onebit.internal.protocol;

import onebit.protocol.node.Commitment;

/**
 * The action that a node is bound to at this moment: a trial's answer, or under {@code track} its agreed action.
 *
 * @param commitment the action and its trial
 * @param there whether the actuator needs no command to be on it
 */
public record BoundAction(Commitment commitment, boolean there) {}
