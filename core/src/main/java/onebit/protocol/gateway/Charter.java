package onebit.protocol.gateway;

import java.util.List;
import java.util.Set;
import onebit.internal.forecast.LearnerRequest;
import onebit.learn.Settings;
import onebit.learn.Setup;
import onebit.protocol.NodeId;

/**
 * What a trial is, before any node has spoken.
 *
 * @param trial the random number that names it
 * @param nodes its nodes, in seat order
 * @param settings the learner and its parameters; until the set-up, a stand-in for what {@code request} comes to
 * @param sharedSeed the seed of the choices that all make alike
 * @param request the learner as the user typed it
 */
public record Charter(int trial, List<NodeId> nodes, Settings settings, long sharedSeed, LearnerRequest request) {
    public Charter {
        nodes = List.copyOf(nodes);
        if (nodes.isEmpty()
                || nodes.size() > Setup.MAX_AGENTS
                || Set.copyOf(nodes).size() != nodes.size()) {
            throw new IllegalArgumentException("a trial needs 1 to " + Setup.MAX_AGENTS + " nodes, each listed once");
        }
    }

    /** Makes the charter of a trial that names its learner. */
    public Charter(int trial, List<NodeId> nodes, Settings settings, long sharedSeed) {
        this(trial, nodes, settings, sharedSeed, LearnerRequest.of(settings));
    }
}
