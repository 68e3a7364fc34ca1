package onebit.agent;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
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

/**
 * A node, as its file describes it. To embed one in a program, open it with a sensor or an actuator of your own, call
 * {@link #run} on a thread that it may keep, and {@link #close} it from any other.
 *
 * <p>A mistake in the file is a {@link BadInputException}. A part, a state file or a broker that cannot be used at the
 * start is a {@link RunFailedException}. Whatever fails later is logged and tried again.
 */
public final class Agent implements AutoCloseable {
    private final NodeConfig config;
    private final Broker broker;
    private final Link link;
    private final Board board = Board.local();

    /** What is to be closed, last first. */
    private final Deque<Runnable> opened = new ArrayDeque<>();

    private @Nullable Sensor sensor;
    private @Nullable Actuator actuator;
    private @Nullable NodeLoop loop;
    private Consumer<Outcome> listener = outcome -> {};
    private boolean closed;
    private volatile @Nullable Thread looping;

    /**
     * How a trial ended for this node.
     *
     * @param ending {@code finished}, {@code out-of-budget}, {@code nothing-endorsed}, {@code nothing-feasible}, {@code
     *     none-found} or {@code aborted}
     * @param rounds the rounds that it used
     * @param action the index of the committed action, or null if there is no answer
     * @param name the name of the action that the node now holds: the committed one, or else the safe one
     * @param counters SBC-PE's counters; empty for other learners
     */
    public record Outcome(
            String ending, long rounds, @Nullable Integer action, String name, List<Long> counters) {}

    private Agent(NodeConfig config, @Nullable Sensor sensor, @Nullable Actuator actuator) {
        NodeConfig.Own own = config.own();
        requireSupplied(config, "sensor", own != null && own.sensor() == null, sensor != null);
        requireSupplied(
                config,
                "actuator",
                config.actuator() == null && !config.actions().isEmpty(),
                actuator != null);
        this.config = config;
        this.sensor = sensor;
        this.actuator = actuator;
        broker = config.broker();
        String id = config.id().name();
        link = new Link(broker, broker.clientId(config.fleet(), id), config.fleet().availability(id));
    }

    /** Reads a node's file. No hardware is touched before {@link #run}. */
    public static Agent open(Path file) {
        return open(file, null, null);
    }

    /**
     * Reads a node's file in which the sensor, the actuator or both have {@code type = "custom"}. Pass null for a part
     * that the file describes. Closing the parts that you pass is left to you.
     */
    public static Agent open(Path file, @Nullable Sensor sensor, @Nullable Actuator actuator) {
        return new Agent(NodeConfig.read(file), sensor, actuator);
    }

    /** Has the end of each trial reported, on the thread of {@link #run}. Call it before that. */
    public Agent onOutcome(Consumer<Outcome> listener) {
        this.listener = listener;
        return this;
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

    /** Takes the safe action, and releases the parts and the connection. */
    @Override
    public synchronized void close() {
        closed = true;
        if (loop != null && Thread.currentThread().equals(looping)) {
            // Called from a listener or a part: the loop ends when that returns, and run() closes the rest.
            loop.requestStop();
            return;
        }
        if (loop != null) {
            loop.stop();
        }
        while (!opened.isEmpty()) {
            opened.pop().run();
        }
        link.close();
        board.close();
    }

    /** Returns for how long the loop has been stuck, beyond what its parts are allowed to take. */
    synchronized Duration sinceLastTurn() {
        return loop == null ? Duration.ZERO : loop.sinceLastTurn().minus(config.longestWait());
    }

    private void runInField(NodeConfig.Own own) throws IOException {
        StateFile state =
                StateFile.open(config.stateFile(), config.id(), config.actions(), PartsSignature.of(config.source()));
        keep(state::close);
        Commitment commitment = state.commitment();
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
            sensor = commitment == null ? spec.open(board, topics) : new LateSensor(spec, board, topics);
            keep(sensor::close);
        }
        ConfirmingActuator confirming = ConfirmingActuator.of(moved);
        confirming.blindSpot().ifPresent(text -> Logger.warn("{}: {}", config.id(), Printable.of(text)));
        Logger.info(
                "{}: holding {}, its {} action",
                config.id(),
                Printable.of(config.actions().get(initial)),
                commitment == null ? "safe" : "committed");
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
        Logger.info(
                "{}: waiting for 'onebit hil --external {}' on the fleet '{}'",
                config.id(),
                config.id(),
                config.fleet());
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
        Logger.info("{}: connecting to {}", config.id(), broker);
        link.start();
    }

    private @Nullable Actuator openActuator(int initial, Duration patience) throws IOException {
        ActuatorSpec spec = config.actuator();
        if (spec != null) {
            if (!spec.topicsWritten().isEmpty()) {
                link.awaitConnection(patience);
            }
            actuator = spec.open(board, new DeviceTopics(link), initial);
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
            if (loop == null) {
                PartsBody.apply(open, config.safeAction());
            }
        } catch (PartFailure e) {
            Logger.warn("{}: could not take the safe action: {}", config.id(), e.getMessage());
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
        loop = new NodeLoop(station, rules, body, handling, memory, result -> {
            also.accept(result);
            String name = rules.actions().get(Objects.requireNonNullElse(result.action(), rules.safeAction()));
            listener.accept(
                    new Outcome(result.ending().label(), result.rounds(), result.action(), name, result.counters()));
        });
        return loop;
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
