package onebit.internal.rehearsal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import onebit.agent.config.NodeConfig;
import onebit.config.BadInputException;
import onebit.config.Printable;
import onebit.internal.text.NumberWords;
import onebit.internal.world.WorldAgent;
import org.jspecify.annotations.Nullable;

/** Which of a world's agents each node plays, and which of that agent's actions each of its own stands for. */
final class Casting {
    private static final int MOST_NAMED = 8;

    private final int[] agentOf;
    private final int[][] actionOf;
    private final List<String> remarks = new ArrayList<>();

    /**
     * Matches by name where it can, and the rest in order.
     *
     * @throws BadInputException if the numbers of nodes or of actions differ
     */
    Casting(RehearsedFleet fleet, List<WorldAgent> world, String worldName) {
        List<WorldAgent> nodes = fleet.agents();
        if (nodes.size() != world.size()) {
            throw new BadInputException(fleet.name() + " has " + NumberWords.count(nodes.size(), "node") + " ("
                    + some(names(nodes)) + "), but " + worldName + " has " + NumberWords.count(world.size(), "agent")
                    + " (" + some(names(world)) + "). Give the world one agent for each node.");
        }
        agentOf = seats(names(nodes), names(world));
        actionOf = new int[nodes.size()][];
        List<String> byOrder = new ArrayList<>();
        List<String> actionsByOrder = new ArrayList<>();
        for (int seat = 0; seat < agentOf.length; seat++) {
            WorldAgent node = nodes.get(seat);
            WorldAgent agent = world.get(agentOf[seat]);
            if (!asId(node.name()).equals(asId(agent.name()))) {
                byOrder.add(node.name() + " plays " + Printable.quoted(agent.name()));
            }
            if (node.actions().size() != agent.actions().size()) {
                throw fleet.node(seat)
                        .source()
                        .section("actuator")
                        .error(
                                "type",
                                "node '" + node.name() + "' has " + counted(node.actions()) + ", but "
                                        + Printable.quoted(agent.name()) + " in " + worldName + " has "
                                        + counted(agent.actions()) + ". Give the world's agent the node's actions.");
            }
            int[] named = byName(fleet.node(seat), agent.actions());
            actionOf[seat] = named != null
                    ? named
                    : IntStream.range(0, node.actions().size()).toArray();
            if (named == null) {
                actionsByOrder.add(some(node.actions()) + " stand for " + some(agent.actions()));
            }
        }
        if (!byOrder.isEmpty()) {
            remarks.add("the world has no agents of these nodes' names, so they are matched in order: " + some(byOrder)
                    + ".");
        }
        if (!actionsByOrder.isEmpty()) {
            remarks.add("actions are matched in order: "
                    + actionsByOrder.stream().distinct().limit(MOST_NAMED).collect(Collectors.joining("; ")) + ".");
        }
    }

    /** Returns the world's agent that a node plays. */
    int agent(int seat) {
        return agentOf[seat];
    }

    /** Writes the world's joint action for the fleet's. */
    void translate(int[] joint, int[] into) {
        for (int seat = 0; seat < joint.length; seat++) {
            into[agentOf[seat]] = actionOf[seat][joint[seat]];
        }
    }

    /** Returns what the user should check, a sentence each. */
    List<String> remarks() {
        return List.copyOf(remarks);
    }

    private static int[] seats(List<String> nodes, List<String> agents) {
        Map<String, Integer> named = new HashMap<>();
        IntStream.range(0, agents.size()).forEach(agent -> named.putIfAbsent(asId(agents.get(agent)), agent));
        int[] seats = nodes.stream()
                .mapToInt(id -> Objects.requireNonNullElse(named.remove(asId(id)), -1))
                .toArray();
        Set<Integer> taken = Arrays.stream(seats).boxed().collect(Collectors.toSet());
        var free = IntStream.range(0, agents.size())
                .filter(agent -> !taken.contains(agent))
                .iterator();
        Arrays.setAll(seats, seat -> seats[seat] < 0 ? free.nextInt() : seats[seat]);
        return seats;
    }

    /** Tries the node's names for its actions, and then what its actuator sends. */
    private static int @Nullable [] byName(NodeConfig node, List<String> actions) {
        Map<String, Integer> places = new HashMap<>();
        actions.forEach(name -> places.put(name, places.size()));
        List<String> sent =
                node.actuator() == null ? node.actions() : node.actuator().actions();
        for (List<String> names : List.of(node.actions(), sent)) {
            if (places.keySet().containsAll(names)) {
                return names.stream()
                        .mapToInt(name -> places.getOrDefault(name, 0))
                        .toArray();
            }
        }
        return null;
    }

    private static String asId(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-").replaceAll("^-|-$", "");
    }

    private static List<String> names(List<WorldAgent> agents) {
        return agents.stream().map(WorldAgent::name).toList();
    }

    private static String counted(List<String> actions) {
        return NumberWords.count(actions.size(), "action") + " (" + some(actions) + ")";
    }

    private static String some(List<String> items) {
        return items.stream().limit(MOST_NAMED).map(Printable::of).collect(Collectors.joining(", "))
                + (items.size() > MOST_NAMED ? " and " + (items.size() - MOST_NAMED) + " more" : "");
    }
}
