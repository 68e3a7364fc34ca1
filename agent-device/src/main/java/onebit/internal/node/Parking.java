package onebit.internal.node;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import onebit.agent.config.NodeConfig;
import onebit.agent.parts.ActuatorSpec;
import onebit.agent.run.StateFile;
import onebit.cli.Commands;
import onebit.config.BadInputException;
import onebit.config.RunFailedException;
import onebit.hardware.Board;
import onebit.internal.agent.ConfirmingActuator;
import onebit.internal.agent.DeviceTopics;
import onebit.internal.agent.NodeLabel;
import onebit.mqtt.Broker;
import onebit.mqtt.Link;
import onebit.protocol.node.Commitment;
import org.jspecify.annotations.Nullable;

/** Puts the actuator of a node that is not running on one action, and leaves it there. */
public final class Parking {
    /** For whoever waits at a terminal or in a service's last step. */
    public static final Duration BRIEFLY = Duration.ofSeconds(1);

    private static final Duration CONFIRMATION = Duration.ofSeconds(10);

    private Parking() {}

    /**
     * Returns once the action is taken, and confirmed if the device can do that.
     *
     * @param patience how long to try the broker, if the actuator needs it
     */
    public static void park(NodeConfig config, ActuatorSpec spec, Board board, int action, Duration patience) {
        StateFile.requireFree(config.stateFile());
        // Only a part on MQTT needs the broker, so an unreadable password cannot keep any other from its safe state.
        boolean remote = !spec.topicsWritten().isEmpty();
        Broker broker = remote ? config.broker() : Broker.at("mqtt://localhost");
        try (Link link =
                new Link(broker, broker.clientId(config.fleet(), config.id().name()), null)) {
            if (remote) {
                link.start();
                link.awaitConnection(patience);
            }
            try (ConfirmingActuator actuator =
                    ConfirmingActuator.of(SharedChips.open(spec, board, new DeviceTopics(link), action))) {
                actuator.confirm(CONFIRMATION, Duration.ZERO);
            }
        } catch (IOException e) {
            throw new RunFailedException(String.valueOf(e.getMessage()), e);
        }
    }

    /**
     * Parks a node whose process has ended: on its safe action, or if it is to {@code hold} on the one that it has stored.
     * Returns a sentence on that.
     */
    public static String afterStop(NodeConfig config, Board board, boolean hold) {
        ActuatorSpec spec = config.actuator();
        if (spec == null) {
            return "the file names no actuator that onebit drives itself";
        }
        Commitment stored = hold ? stored(config) : null;
        int action = stored == null ? config.safeAction() : stored.action();
        park(config, spec, board, action, BRIEFLY);
        return spec.name() + " holds the " + (stored == null ? "safe" : "committed") + " action, "
                + config.actions().get(action);
    }

    /** Does a job for all nodes at once, so that none waits for another's part. Returns the failures, each naming its node. */
    public static List<RuntimeException> forAll(List<NodeConfig> nodes, Consumer<NodeConfig> job) {
        List<RuntimeException> failures = new CopyOnWriteArrayList<>();
        List<Thread> threads = new ArrayList<>();
        for (NodeConfig node : nodes) {
            Thread thread = new Thread(() -> {
                NodeLabel.set(node.id().name());
                try {
                    job.accept(node);
                } catch (BadInputException e) {
                    failures.add(new BadInputException(node.id() + ": " + e.getMessage(), e));
                } catch (RuntimeException | LinkageError e) {
                    failures.add(new RunFailedException(
                            node.id() + ": " + (e instanceof RunFailedException ? e.getMessage() : e), e));
                }
            });
            threads.add(thread);
            thread.start();
        }
        try {
            for (Thread thread : threads) {
                thread.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new RunFailedException("interrupted while waiting for the actuators.", e);
        }
        return failures;
    }

    /** Prints failures as a command's errors, and returns the exit code that they come to. */
    public static int report(List<RuntimeException> failures, Consumer<String> err) {
        failures.forEach(failure -> err.accept("onebit: " + failure.getMessage()));
        if (failures.stream().anyMatch(BadInputException.class::isInstance)) {
            return Commands.BAD_INPUT;
        }
        return failures.isEmpty() ? Commands.DONE : Commands.FAILED;
    }

    private static @Nullable Commitment stored(NodeConfig config) {
        if (config.own() == null || !Files.exists(config.stateFile())) {
            return null;
        }
        try (StateFile state = StateFile.open(config.stateFile(), config.id(), config.actions())) {
            return state.commitment();
        } catch (BadInputException | RunFailedException unknown) {
            // The safe action is left. If an agent holds the file, parking refuses that too.
            return null;
        }
    }
}
