package onebit.protocol.gateway;

import java.util.List;
import java.util.Set;
import onebit.learn.Settings;
import onebit.learn.Setup;
import onebit.protocol.NodeId;

/**
 * What a trial is, before any node has spoken.
 *
 * @param trial the random number that names it
 * @param nodes its nodes, in seat order
 * @param settings the learner and its parameters
 * @param sharedSeed the seed of the choices that all make alike
 */
public record Charter(int trial, List<NodeId> nodes, Settings settings, long sharedSeed) {
    public Charter {
        nodes = List.copyOf(nodes);
        if (nodes.isEmpty()
                || nodes.size() > Setup.MAX_AGENTS
                || Set.copyOf(nodes).size() != nodes.size()) {
            throw new IllegalArgumentException("a trial needs 1 to " + Setup.MAX_AGENTS + " nodes, each listed once");
        }
    }
}
