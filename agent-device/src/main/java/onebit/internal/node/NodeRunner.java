package onebit.internal.node;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import onebit.agent.Agent.Outcome;
import onebit.agent.config.NodeConfig;
import onebit.agent.parts.ActuatorSpec;
import onebit.agent.parts.SensorSpec;
import onebit.agent.parts.Topics;
import onebit.agent.run.Body;
import onebit.agent.run.HarnessSeat;
import onebit.agent.run.Memory;
import onebit.agent.run.NodeLoop;
import onebit.agent.run.PartsBody;
import onebit.agent.run.StateFile;
import onebit.config.AtomicFile;
import onebit.config.Printable;
import onebit.config.RunFailedException;
import onebit.hardware.Actuator;
import onebit.hardware.Board;
import onebit.hardware.Sensor;
import onebit.internal.agent.ConfirmingActuator;
import onebit.internal.agent.DeviceTopics;
import onebit.internal.agent.NodeLabel;
import onebit.internal.agent.OnStop;
import onebit.internal.agent.PartHandling;
import onebit.mqtt.Broker;
import onebit.mqtt.Exchange;
import onebit.mqtt.Link;
import onebit.mqtt.Switchboard;
import onebit.protocol.node.Commitment;
import onebit.protocol.node.NodeResult;
import onebit.protocol.node.NodeRules;
import onebit.protocol.node.PartFailure;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** One run of a node: it opens the parts, the state file and the link, and turns the loop until it is closed. */
public final class NodeRunner {
    private final NodeConfig config;
    private final Broker broker;
    private final Link link;
    private final Board board;
    private final OnStop onStop;

    /** What is to be closed, last first. */
    private final Deque<Runnable> opened = new ArrayDeque<>();

    private @Nullable Sensor sensor;
    private @Nullable Actuator actuator;
    private volatile @Nullable NodeLoop loop;
    private boolean startedCommitted;
    private BooleanSupplier told = () -> false;
    private Consumer<Outcome> listener = outcome -> {};
    private boolean closed;
    private volatile boolean notHeld;
    private volatile @Nullable Thread looping;

    /** Takes null for a part that the file describes. Closing the board and the other parts is left to the caller. */
    public NodeRunner(NodeConfig config, @Nullable Sensor sensor, @Nullable Actuator actuator, Board board) {
        requireParts(config, sensor, actuator);
        this.board = board;
        onStop = OnStop.read(config.source());
        this.config = config;
        this.sensor = sensor;
        this.actuator = actuator;
        broker = config.broker();
        String id = config.id().name();
        link = new Link(
                broker, broker.clientId(config.fleet(), id), config.fleet().availability(id));
    }

    /** Throws unless exactly those parts are supplied that the file calls custom. */
    static void requireParts(NodeConfig config, @Nullable Sensor sensor, @Nullable Actuator actuator) {
        NodeConfig.Own own = config.own();
        requireSupplied(config, "sensor", own != null && own.sensor() == null, sensor != null);
        requireSupplied(
                config,
                "actuator",
                config.actuator() == null && !config.actions().isEmpty(),
                actuator != null);
    }

    public void onOutcome(Consumer<Outcome> listener) {
        this.listener = listener;
    }

    /** Has it stop as under {@code on_stop = "hold"} if this is true by then. */
    void alsoHoldIf(BooleanSupplier told) {
        this.told = told;
    }

    /** Takes the committed or safe action, then plays every trial that it is called to, until it is closed. */
    public void run() {
        try {
            NodeConfig.Own own = config.own();
            if (own == null) {
                runInHarness();
            } else {
                runInField(own);
            }
        } catch (IOException e) {
            throw new RunFailedException(String.valueOf(e.getMessage()), e);
        } catch (RunFailedException e) {
            if (!isClosed()) {
                throw e;
            }
        } finally {
            close();
        }
    }

    /** Makes the last move, and releases the parts and the connection. Returns false if {@link #run} is left to do that. */
    public synchronized boolean close() {
        closed = true;
        if (loop != null && Thread.currentThread().equals(looping)) {
            // Called from a listener or a part: the loop ends when that returns, and run() closes the rest.
            loop.requestStop();
            return false;
        }
        if (loop != null) {
            loop.stop();
        }
        while (!opened.isEmpty()) {
            opened.pop().run();
        }
        link.close();
        return true;
    }

    /** Returns for how long the loop has been stuck, beyond what its parts are allowed to take. */
    public Duration sinceLastTurn() {
        NodeLoop current = loop;
        return current == null ? Duration.ZERO : current.sinceLastTurn().minus(config.longestWait());
    }

    /** Returns whether it was to hold an action as it stopped, and could not put its actuator on it. */
    boolean notHeld() {
        return notHeld;
    }

    boolean turning() {
        return looping != null;
    }

    private boolean holds() {
        return onStop == OnStop.HOLD || told.getAsBoolean();
    }

    private void runInField(NodeConfig.Own own) throws IOException {
        StateFile state =
                StateFile.open(config.stateFile(), config.id(), config.actions(), PartsSignature.of(config.source()));
        keep(state::close);
        Commitment commitment = state.commitment();
        startedCommitted = commitment != null;
        // A committed node has a job to do with or without a broker.
        Duration patience = commitment == null ? broker.patience() : Broker.FOREVER;
        connect();
        int initial = commitment == null ? config.safeAction() : commitment.action();
        Actuator moved = Objects.requireNonNull(openActuator(initial, patience));
        SensorSpec spec = own.sensor();
        if (spec != null) {
            spec.keepUnitsIn(AtomicFile.sibling(config.stateFile(), ".units"));
            // A committed node holds its action without its sensor. Exiting would move the actuator at every restart.
            Topics topics = new DeviceTopics(link);
            sensor = commitment == null ? SharedChips.open(spec, board, topics) : new LateSensor(spec, board, topics);
            keep(sensor::close);
        }
        ConfirmingActuator confirming = ConfirmingActuator.of(moved);
        confirming.blindSpot().ifPresent(text -> warn(text));
        inform("holding " + config.actions().get(initial) + ", its " + (commitment == null ? "safe" : "committed")
                + " action");
        String sensorName = spec == null ? NodeConfig.CUSTOM : spec.name();
        Body body = new PartsBody(config.id(), sensorName, Objects.requireNonNull(sensor), own.sensing(), moved);
        NodeLoop next = install(link, own.rules(), body, PartPlacing.of(config, own, confirming), state, result -> {});
        if (commitment == null) {
            link.awaitConnection(patience);
        } else {
            link.logFailures();
        }
        turn(next);
    }

    /** Takes a seat in one harness after another. Nothing is stored: a simulated world's answer binds no real lamp. */
    private void runInHarness() throws IOException {
        connect();
        Actuator real = openActuator(config.safeAction(), broker.patience());
        HarnessSeat seat = new HarnessSeat(link, config.fleet(), config.id(), real);
        Switchboard exchange = new Switchboard(link);
        link.awaitConnection(broker.patience());
        inform("waiting for 'onebit hil --external " + config.id() + "' on the fleet '" + config.fleet() + "'");
        while (!isClosed() && !Thread.currentThread().isInterrupted()) {
            Optional<NodeRules> rules = seat.rules(config);
            if (rules.isPresent()) {
                exchange.unplug();
                NodeLoop next =
                        install(exchange, rules.get(), seat, PartHandling.SIMULATED, new Memory(), seat::report);
                seat.onNewWorld(next::requestStop);
                turn(next);
            }
        }
    }

    private void turn(NodeLoop next) {
        looping = Thread.currentThread();
        try {
            next.run();
        } finally {
            looping = null;
        }
    }

    private void connect() {
        inform("connecting to " + broker);
        link.start();
    }

    private @Nullable Actuator openActuator(int initial, Duration patience) throws IOException {
        ActuatorSpec spec = config.actuator();
        if (spec != null) {
            if (!spec.topicsWritten().isEmpty()) {
                link.awaitConnection(patience);
            }
            actuator = SharedChips.open(spec, board, new DeviceTopics(link), initial);
        } else if (actuator != null) {
            actuator.apply(initial);
        }
        Actuator open = actuator;
        if (open != null) {
            keep(() -> release(open, spec != null));
        }
        return open;
    }

    /** The loop takes the safe action as it stops. Before there is a loop, as when the sensor fails to open, this does. */
    private void release(Actuator open, boolean owned) {
        try {
            if (loop == null && !(startedCommitted && holds())) {
                PartsBody.apply(open, config.safeAction());
            }
        } catch (PartFailure e) {
            warn("could not take the safe action: " + e.getMessage());
        }
        if (owned) {
            open.close();
        }
    }

    private synchronized NodeLoop install(
            Exchange exchange,
            NodeRules rules,
            Body body,
            PartHandling handling,
            Memory memory,
            Consumer<NodeResult> also) {
        requireOpen();
        NodeLoop.Station station =
                new NodeLoop.Station(config.id(), config.fleet(), exchange, config.telemetry(), true);
        // A simulated world's answer binds no real actuator.
        BooleanSupplier holds = () -> config.own() != null && holds();
        NodeLoop next =
                new NodeLoop(station, rules, body, handling.holdingIf(holds, () -> notHeld = true), memory, result -> {
                    also.accept(result);
                    String name = rules.actions().get(Objects.requireNonNullElse(result.action(), rules.safeAction()));
                    listener.accept(new Outcome(
                            result.ending().label(), result.rounds(), result.action(), name, result.counters()));
                });
        loop = next;
        return next;
    }

    private void inform(String text) {
        NodeLabel.without(() -> Logger.info("{}: {}", config.id(), Printable.of(text)));
    }

    private void warn(String text) {
        NodeLabel.without(() -> Logger.warn("{}: {}", config.id(), Printable.of(text)));
    }

    private synchronized void keep(Runnable closer) {
        opened.push(closer);
        requireOpen();
    }

    private void requireOpen() {
        if (isClosed()) {
            throw new RunFailedException("the agent was closed.");
        }
    }

    private synchronized boolean isClosed() {
        return closed;
    }

    private static void requireSupplied(NodeConfig config, String part, boolean custom, boolean supplied) {
        if (custom != supplied) {
            throw config.source()
                    .error(
                            part,
                            custom
                                    ? "a " + part
                                            + " of type \"custom\" must come from a program that embeds the agent."
                                    : "the program supplies the " + part + ", so its type here must be \"custom\".");
        }
    }
}
