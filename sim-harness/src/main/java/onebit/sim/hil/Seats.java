package onebit.sim.hil;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import onebit.learn.Seat;
import onebit.protocol.NodeId;
import onebit.protocol.node.NodeRules;
import onebit.sim.game.Game;
import onebit.sim.game.Problem;

/** The ids and rules under which a game's agents become nodes. */
public final class Seats {
    private Seats() {}

    /** Returns each agent's id: its name in the form of one, or {@code agent-1} and so on if the names will not do. */
    public static List<NodeId> ids(Game game) {
        List<NodeId> named = IntStream.range(0, game.agents())
                .mapToObj(agent -> game.agentName(agent).toLowerCase(Locale.ROOT))
                .map(name -> name.replaceAll("[^a-z0-9]+", "-").replaceAll("^-|-$", ""))
                .flatMap(name -> NodeId.parse(name).stream())
                .distinct()
                .toList();
        return named.size() == game.agents()
                ? named
                : IntStream.rangeClosed(1, game.agents())
                        .mapToObj(number -> new NodeId("agent-" + number))
                        .toList();
    }

    /** Returns the rules by which an agent plays as it does in memory with this seed. Its safe action is the first. */
    public static NodeRules rules(Problem problem, int agent, long seed, NodeRules.Timing timing) {
        Game game = problem.game();
        Seat seat = problem.seat(agent, seed);
        List<String> names = IntStream.range(0, game.actions(agent))
                .mapToObj(action -> game.actionName(agent, action))
                .toList();
        return new NodeRules(seat.preferences(), names, 0, timing, null, seat.seed(), seat.payoffs());
    }
}
