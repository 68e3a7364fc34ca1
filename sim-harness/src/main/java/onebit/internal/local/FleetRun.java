package onebit.internal.local;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import onebit.agent.config.NodeConfig;
import onebit.config.RunFailedException;
import onebit.config.TextFile;
import onebit.gateway.FieldTrial;
import onebit.gateway.TrialResult;
import onebit.internal.agent.OnStop;
import onebit.internal.fleet.GatewayStop;
import onebit.internal.node.NodeGroup;
import onebit.internal.node.PartsSignature;
import org.tinylog.Logger;

/** The gateway and all nodes of a fleet file, and if need be their broker, in this process. */
public final class FleetRun implements AutoCloseable {
    /** The gateway goes first, so that it does not take its nodes for lost. But no safe action waits longer for it. */
    private static final long HEAD_START_MILLIS = 1000;

    private final FleetBroker broker;
    private final LocalFleet fleet;
    private final NodeGroup nodes;
    private final FieldTrial trial;
    private boolean closed;

    private FleetRun(FleetBroker broker, boolean anew) {
        this.broker = broker;
        fleet = broker.connected();
        // A one-shot trial gets nowhere without one of its nodes. A fleet that runs on has work for the others.
        nodes = new NodeGroup(fleet.nodes(), NodeGroup.Policy.usual(!fleet.runsOn()), (node, outcome) -> {});
        fleet.trial().broker();
        makeStateFolder();
        // A tracking node learns readings, not utilities, and notices by itself that its parts have changed.
        boolean oneShot = fleet.trial().plan().settings().algorithm().ends();
        trial = FieldTrial.open(fleet.trial(), anew, oneShot ? PartsSignature.ofAnswer(fleet.nodes()) : null);
    }

    /** Checks the file, and opens the journal. Its last trial is resumed, unless {@code anew} is set. */
    public static FleetRun open(Path file, boolean anew) {
        LocalFleet read = LocalFleet.readForThisMachine(file);
        read.requireStopped();
        FleetBroker broker = FleetBroker.open(read);
        try {
            return new FleetRun(broker, anew);
        } catch (RuntimeException e) {
            broker.close();
            throw e;
        }
    }

    /** Makes the first round wait for the operator's start. */
    public void hold() {
        trial.hold();
    }

    /** Runs as {@link FieldTrial#run} does. A trial that ends with an answer leaves every actuator on it, or this throws. */
    public Optional<TrialResult> run(Consumer<TrialResult> onResult) {
        Optional<TrialResult> stored = trial.finished();
        if (stored.isPresent() && !fleet.trial().plan().stay()) {
            Logger.info(
                    "the trial in {} has ended already; --new begins another",
                    fleet.trial().journal());
            FleetParking.onAnswer(fleet, broker, stored.get());
            onResult.accept(stored.get());
            return stored;
        }
        broker.awaitDevices(fleet);
        CompletableFuture<RuntimeException> failure = nodes.failure();
        CompletableFuture<Void> unused = failure.thenRun(trial::close);
        synchronized (this) {
            if (closed) {
                return Optional.empty();
            }
            nodes.start();
        }
        try {
            Optional<TrialResult> last = trial.run(result -> {
                if (result.committed() && !fleet.runsOn()) {
                    nodes.holdOnStop();
                }
                onResult.accept(result);
            });
            if (last.isEmpty() && failure.isDone()) {
                throw failure.join();
            }
            if (last.filter(TrialResult::committed).isPresent() && !fleet.runsOn()) {
                leaveOnAnswer();
            }
            return last;
        } catch (RuntimeException e) {
            // The gateway may only have tripped over being closed.
            throw failure.getNow(e);
        }
    }

    /** Closes on a signal, and tells where that leaves a tracking fleet. */
    public synchronized void interrupt(Consumer<GatewayStop> onTracking) {
        if (closed) {
            return;
        }
        boolean kept = fleet.nodes().stream().allMatch(node -> OnStop.read(node.source()) == OnStop.HOLD);
        stop(() -> trial.interrupt("onebit fleet run", kept).ifPresent(onTracking));
    }

    /** Stops the gateway and the nodes, and returns after their last moves. */
    @Override
    public synchronized void close() {
        if (!closed) {
            stop(trial::close);
        }
    }

    /** A device that has confirmed the answer may leave it while the last of the others still moves. */
    private void leaveOnAnswer() {
        close();
        List<String> off = nodes.notHeld();
        if (!off.isEmpty()) {
            throw new RunFailedException(String.join(", ", off)
                    + ": the actuator has left the answer, and could not be put back. Mend that and run this again.");
        }
    }

    private void stop(Runnable stopGateway) {
        closed = true;
        Thread gateway = new Thread(stopGateway);
        gateway.start();
        await(gateway, HEAD_START_MILLIS);
        nodes.close();
        await(gateway, 0);
        broker.close();
    }

    private static void await(Thread thread, long millis) {
        try {
            thread.join(millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void makeStateFolder() {
        Path folder = LocalFleet.stateFolder(fleet.tables());
        try {
            if (fleet.nodes().stream().map(NodeConfig::stateFile).anyMatch(file -> file.startsWith(folder))
                    && !Files.isDirectory(folder)) {
                Files.createDirectory(folder);
                Files.writeString(folder.resolve(".gitignore"), "# The nodes' secrets and commitments.\n*\n");
            }
        } catch (IOException e) {
            throw new RunFailedException(
                    folder + ": cannot be made: " + TextFile.reason(e)
                            + ". The nodes' state is kept beside the fleet file, so put that in a folder of your own.",
                    e);
        }
    }
}
