package onebit.internal.hil;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import onebit.internal.world.TimedWorld;
import onebit.internal.world.WorldAgent;
import onebit.learn.Seat;
import onebit.protocol.NodeId;
import onebit.protocol.node.NodeRules;
import onebit.sim.hil.Seats;

/** What {@link Seats} offers for a game, for any world. */
public final class NodeSeats {
    private NodeSeats() {}

    public static List<NodeId> ids(List<String> names) {
        List<NodeId> named = names.stream()
                .map(name -> name.toLowerCase(Locale.ROOT))
                .map(name -> name.replaceAll("[^a-z0-9]+", "-").replaceAll("^-|-$", ""))
                .flatMap(name -> NodeId.parse(name).stream())
                .distinct()
                .toList();
        return named.size() == names.size()
                ? named
                : IntStream.rangeClosed(1, names.size())
                        .mapToObj(number -> new NodeId("agent-" + number))
                        .toList();
    }

    public static NodeRules rules(TimedWorld world, int agent, long seed, NodeRules.Timing timing) {
        Seat seat = world.seat(agent, seed);
        WorldAgent own = world.agents().get(agent);
        return new NodeRules(
                seat.preferences(), own.actions(), own.safeAction(), timing, null, seat.seed(), seat.payoffs());
    }
}
