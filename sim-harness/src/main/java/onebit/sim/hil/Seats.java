package onebit.sim.hil;

import java.util.List;
import java.util.stream.IntStream;
import onebit.internal.hil.NodeSeats;
import onebit.internal.world.ProblemWorld;
import onebit.protocol.NodeId;
import onebit.protocol.node.NodeRules;
import onebit.sim.game.Game;
import onebit.sim.game.Problem;

/** The ids and rules under which a game's agents become nodes. */
public final class Seats {
    private Seats() {}

    /** Returns each agent's id: its name in the form of one, or {@code agent-1} and so on if the names will not do. */
    public static List<NodeId> ids(Game game) {
        return NodeSeats.ids(
                IntStream.range(0, game.agents()).mapToObj(game::agentName).toList());
    }

    /** Returns the rules by which an agent plays as it does in memory with this seed. Its safe action is the first. */
    public static NodeRules rules(Problem problem, int agent, long seed, NodeRules.Timing timing) {
        return NodeSeats.rules(new ProblemWorld(problem, seed), agent, seed, timing);
    }
}
