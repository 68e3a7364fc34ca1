package onebit.internal.node;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import onebit.agent.config.NodeConfig;
import onebit.agent.parts.PartSpec;
import onebit.internal.agent.PartClaim;
import onebit.mqtt.Broker;
import org.jspecify.annotations.Nullable;

/** Refuses nodes that would get in each other's way. Each would take the other's moves for its own. */
public final class NodeClashes {
    private final boolean oneMachine;
    private final Map<String, List<Holder>> held = new HashMap<>();

    private record Holder(NodeConfig node, PartClaim claim) {}

    private NodeClashes(boolean oneMachine) {
        this.oneMachine = oneMachine;
    }

    /** Checks the nodes of one fleet file. On machines of their own, they can clash only at the broker. */
    public static void refuseInFleet(List<NodeConfig> nodes, boolean oneMachine) {
        NodeClashes clashes = new NodeClashes(oneMachine);
        nodes.forEach(node -> clashes.add(node, ""));
        if (oneMachine) {
            refuseSharedState(nodes);
        }
    }

    /** Checks nodes that have files of their own and share this machine. It reads their brokers' logins. */
    public static void refuseOnThisMachine(List<NodeConfig> nodes) {
        refuseShared(
                nodes,
                node -> place(node.broker()) + " " + node.fleet().up(node.id().name()),
                "id",
                "id");
        refuseShared(
                nodes,
                node -> {
                    Broker broker = node.broker();
                    return place(broker) + " "
                            + broker.clientId(node.fleet(), node.id().name());
                },
                "broker",
                "client_id");
        refuseSharedState(nodes);
        NodeClashes clashes = new NodeClashes(true);
        nodes.forEach(node -> clashes.add(node, place(node.broker())));
    }

    private static String place(Broker broker) {
        return broker.toString().replace("//localhost:", "//127.0.0.1:");
    }

    private static void refuseSharedState(List<NodeConfig> nodes) {
        refuseShared(
                nodes.stream().filter(node -> node.own() != null).toList(),
                node -> node.stateFile().toAbsolutePath().normalize().toString(),
                "state",
                "state file");
    }

    private static void refuseShared(
            List<NodeConfig> nodes, Function<NodeConfig, String> what, String key, String noun) {
        Map<String, NodeConfig> seen = new HashMap<>();
        for (NodeConfig node : nodes) {
            NodeConfig first = seen.putIfAbsent(what.apply(node), node);
            if (first != null) {
                throw node.source()
                        .error(
                                key,
                                "node '" + node.id() + "' has the same " + noun + " as " + called(first, node, key)
                                        + ". Give each node its own.");
            }
        }
    }

    private void add(NodeConfig node, String broker) {
        NodeConfig.Own own = node.own();
        add(node, broker, "actuator", node.actuator());
        add(node, broker, "sensor", own == null ? null : own.sensor());
    }

    private void add(NodeConfig node, String broker, String table, @Nullable PartSpec part) {
        if (!(part instanceof PartClaim.Claimant claimant)) {
            return;
        }
        for (PartClaim claim : claimant.claims()) {
            boolean local = claim.reach() == PartClaim.Reach.MACHINE;
            if (local && !oneMachine) {
                continue;
            }
            List<Holder> holders =
                    held.computeIfAbsent((local ? "" : broker) + "\n" + claim.key(), absent -> new ArrayList<>());
            for (Holder other : holders) {
                if (!other.node().equals(node) && !claim.goesWith(other.claim())) {
                    throw node.source()
                            .section(table)
                            .error(
                                    keyOf(node, table),
                                    "node '" + node.id() + "' and " + called(other.node(), node, table) + " both use "
                                            + claim.name() + ". " + cure(claim, other, node));
                }
            }
            holders.add(new Holder(node, claim));
        }
    }

    private static String keyOf(NodeConfig node, String table) {
        return List.of("topic", "command", "pin", "pins", "channel", "address").stream()
                .filter(node.source().section(table)::has)
                .findFirst()
                .orElse("type");
    }

    private static String cure(PartClaim claim, Holder other, NodeConfig node) {
        if (claim.sharedAs() != null && other.claim().sharedAs() != null) {
            return "One takes it as " + claim.sharedAs() + ", and the other as "
                    + other.claim().sharedAs() + ". Make them agree, or give each its own.";
        }
        String cure = "Two nodes cannot share one: give each its own";
        if (!inOneFile(node, other.node())) {
            return cure + ".";
        }
        return claim.orders() != null
                ? cure + ", as with {id} in the text."
                : cure + ". For nodes on separate machines, use 'onebit fleet build'.";
    }

    private static String called(NodeConfig other, NodeConfig node, String key) {
        return "node '" + other.id() + "'"
                + (inOneFile(node, other) ? "" : " (" + other.source().place(key) + ")");
    }

    private static boolean inOneFile(NodeConfig one, NodeConfig other) {
        return one.source().file().equals(other.source().file()) && !one.id().equals(other.id());
    }
}
