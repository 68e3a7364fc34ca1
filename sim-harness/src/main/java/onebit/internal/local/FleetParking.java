package onebit.internal.local;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import onebit.agent.config.NodeConfig;
import onebit.config.BadInputException;
import onebit.config.Printable;
import onebit.config.RunFailedException;
import onebit.gateway.TrialResult;
import onebit.hardware.Board;
import onebit.internal.agent.OnStop;
import onebit.internal.fleet.FleetTables;
import onebit.internal.node.Parking;
import onebit.protocol.Message;
import onebit.protocol.NodeId;
import onebit.protocol.Wire;
import org.tinylog.Logger;

/** Puts all actuators of a fleet on this machine on one setting, without a trial. */
public final class FleetParking {
    private FleetParking() {}

    /**
     * Takes the safe actions, and returns what failed.
     *
     * @param stopped whether this follows the end of {@code fleet run}, and so keeps what a clean stop would have kept
     */
    public static List<RuntimeException> makeSafe(Path file, boolean stopped, Consumer<String> lines) {
        LocalFleet read = LocalFleet.of(FleetTables.read(file), (user, table) -> {});
        read.requireStopped();
        try (FleetBroker broker = FleetBroker.open(read)) {
            LocalFleet fleet = broker.connected();
            return Parking.forAll(fleet.nodes(), node -> {
                broker.requireDevice(node);
                boolean hold = stopped && (!fleet.runsOn() || OnStop.read(node.source()) == OnStop.HOLD);
                lines.accept(node.id() + ": " + Printable.of(Parking.afterStop(node, Board.local(), hold)));
            });
        }
    }

    /** Takes the answer that the journal holds. A node that has no part in one takes its safe action. */
    static void onAnswer(LocalFleet fleet, FleetBroker broker, TrialResult result) {
        Map<NodeId, Integer> actions =
                fleet.nodes().stream().collect(Collectors.toMap(NodeConfig::id, node -> action(node, result)));
        List<RuntimeException> failures = Parking.forAll(fleet.nodes(), node -> {
            broker.requireDevice(node);
            int action = Objects.requireNonNull(actions.get(node.id()));
            Parking.park(
                    node,
                    Objects.requireNonNull(node.actuator()),
                    Board.local(),
                    action,
                    node.broker().patience());
        });
        if (!failures.isEmpty()) {
            failures.forEach(failure -> Logger.error("{}", failure.getMessage()));
            throw new RunFailedException(failures.size() + " of " + actions.size()
                    + " actuators could not be put on the stored setting. Mend that and run this again.");
        }
        Logger.info(
                result.committed()
                        ? "every actuator is holding the stored answer again"
                        : "it has no answer, so every actuator is holding its safe action");
    }

    private static int action(NodeConfig node, TrialResult result) {
        Message.Done answer = result.answers().get(result.charter().nodes().indexOf(node.id()));
        if (answer == null || !result.committed()) {
            return node.safeAction();
        }
        List<String> names = node.actions();
        // A name travels cut to a length, so the index says which is meant.
        if (answer.action() < names.size()
                && answer.equals(Wire.decode(
                        Wire.encode(new Message.Done(answer.trial(), answer.action(), names.get(answer.action())))))) {
            return answer.action();
        }
        if (names.contains(answer.name())) {
            return names.indexOf(answer.name());
        }
        throw new BadInputException(node.source().place("actuator") + ": node '" + node.id()
                + "' no longer has its action of the stored answer, " + Printable.quoted(answer.name())
                + ". Undo the change, or give --new to begin another trial.");
    }
}
