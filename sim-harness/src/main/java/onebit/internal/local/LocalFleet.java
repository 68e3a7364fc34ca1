package onebit.internal.local;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import onebit.agent.config.NodeConfig;
import onebit.agent.parts.PartSpec;
import onebit.config.RunFailedException;
import onebit.gateway.TrialConfig;
import onebit.gateway.dashboard.ControlLine;
import onebit.internal.fleet.FleetTables;
import onebit.internal.fleet.TracedToml;
import onebit.internal.node.NodeClashes;
import onebit.protocol.NodeId;

/**
 * The nodes and the trial of a fleet file, checked, with nothing written and no secret read. Every error, now or later,
 * names a line of the fleet file, and relative paths start at its folder.
 *
 * @param tables the file
 * @param nodes in the order of the file, which is that of the trial's seats
 * @param trial the gateway's side
 */
public record LocalFleet(FleetTables tables, List<NodeConfig> nodes, TrialConfig trial) {
    public static LocalFleet read(Path file) {
        LocalFleet fleet = of(FleetTables.read(file), (user, broker) -> {});
        NodeClashes.refuseInFleet(fleet.nodes, false);
        return fleet;
    }

    /** Also checks that all the nodes can run together in one process. */
    public static LocalFleet readForThisMachine(Path file) {
        LocalFleet fleet = read(file);
        NodeClashes.refuseInFleet(fleet.nodes, true);
        for (NodeConfig node : fleet.nodes) {
            NodeConfig.Own own = node.own();
            if (own == null || own.sensor() == null || node.actuator() == null) {
                throw node.source()
                        .error(
                                own == null || own.sensor() == null ? "sensor" : "actuator",
                                "node '" + node.id() + "': 'onebit fleet run' needs real parts, not \"harness\" or"
                                        + " \"custom\" ones. Try type = \"command\".");
            }
            List<String> written =
                    parts(node).flatMap(part -> part.topicsWritten().stream()).toList();
            fleet.tables.refuseOwnTopics(node.id().name(), node.fleet(), written);
        }
        return fleet;
    }

    void requireStopped() {
        if (ControlLine.status(trial.journal()).isPresent()) {
            throw new RunFailedException(tables.top().file() + ": this fleet is running already, perhaps as a service."
                    + " Stop it first, or see where it stands with 'onebit gateway status "
                    + tables.top().file() + "'.");
        }
    }

    /** Returns whether the trial never ends, or its gateway stays after the end. */
    boolean runsOn() {
        return trial.plan().stay() || !trial.plan().settings().algorithm().ends();
    }

    static Stream<PartSpec> parts(NodeConfig node) {
        NodeConfig.Own own = node.own();
        return Stream.concat(Stream.ofNullable(own == null ? null : own.sensor()), Stream.ofNullable(node.actuator()));
    }

    /** Lets {@code connect} complete the {@code [broker]} table of each node, and of the gateway. */
    static LocalFleet of(FleetTables tables, BiConsumer<String, TracedToml> connect) {
        Path file = tables.top().file();
        List<NodeConfig> nodes = tables.ids().stream()
                .map(id -> {
                    TracedToml draft = tables.node(id);
                    connect.accept(id, draft.table("broker"));
                    if (!draft.has("state") && !draft.hasType("sensor", "harness")) {
                        draft.put("state", stateFolder(tables).getFileName() + "/" + id + ".state");
                    }
                    return draft.read(file, "node '" + id + "'", NodeConfig::of);
                })
                .toList();
        TracedToml trial = tables.trial();
        connect.accept(NodeId.GATEWAY, trial.table("broker"));
        return new LocalFleet(tables, nodes, trial.read(file, "trial", TrialConfig::of));
    }

    /** Returns where the nodes keep their state, unless they name a file. */
    static Path stateFolder(FleetTables tables) {
        return tables.beside("-state");
    }
}
