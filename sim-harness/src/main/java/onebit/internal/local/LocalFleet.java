package onebit.internal.local;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import onebit.agent.config.NodeConfig;
import onebit.gateway.TrialConfig;
import onebit.internal.fleet.FleetTables;
import onebit.internal.fleet.TracedToml;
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
        return of(FleetTables.read(file), (user, broker) -> {});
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
