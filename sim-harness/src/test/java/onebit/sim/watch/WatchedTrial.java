package onebit.sim.watch;

import static org.awaitility.Awaitility.await;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.stream.Stream;
import onebit.agent.run.Body;
import onebit.agent.run.Memory;
import onebit.agent.run.NodeLoop;
import onebit.internal.learn.track.Curve;
import onebit.learn.Preferences;
import onebit.mqtt.Broker;
import onebit.mqtt.Link;
import onebit.protocol.Fleet;
import onebit.protocol.NodeId;
import onebit.protocol.node.NodeRules;
import onebit.sim.Cli;
import onebit.sim.hil.EmbeddedBroker;

/** A field trial in the test's JVM: a broker, real nodes whose best action is their last, and the gateway's command. */
final class WatchedTrial implements AutoCloseable {
    static final Fleet FLEET = new Fleet("site");
    static final Duration PATIENCE = Duration.ofSeconds(40);
    static final String ENDLESS = "rounds = 1e9\nepsilon = 0.3\n";

    final EmbeddedBroker broker = EmbeddedBroker.start(EmbeddedBroker.ANY_PORT);
    final Path file;
    private final Map<String, Runnable> stops = new HashMap<>();
    private final Map<String, Memory> memories = new HashMap<>();
    private final List<Link> links = new ArrayList<>();
    private final AtomicReference<Cli> result = new AtomicReference<>();
    private Thread gateway;

    WatchedTrial(Path folder) {
        file = folder.resolve("trial.toml");
    }

    static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    void write(String settings, String... nodes) throws IOException {
        Files.writeString(
                file,
                "fleet = 'site'\nnode_timeout = '1s'\nnodes = ['" + String.join("','", nodes) + "']\n" + settings
                        + "\n[broker]\nurl = '" + broker.url() + "'\n");
    }

    /** Starts a node, with telemetry. */
    void node(String id, Duration settle, String... actions) {
        start(id, settle, false, actions);
    }

    /** Starts a node that knows its curve, and so can play {@code track} and the check for a moved world. */
    void nodeWithCurve(String id, String... actions) {
        start(id, Duration.ofMillis(5), true, actions);
    }

    private void start(String id, Duration settle, boolean curved, String... actions) {
        Link link = new Link(Broker.at(broker.url()), FLEET.clientId(id), FLEET.availability(id));
        NodeRules rules = new NodeRules(
                new Preferences(actions.length, 1, Double.NEGATIVE_INFINITY, 0, 0.95, 0),
                List.of(actions),
                0,
                new NodeRules.Timing(settle, Duration.ZERO, NodeRules.Timing.DEFAULT_SILENCE),
                null,
                (long) id.hashCode(),
                null);
        Body body = new Body() {
            @Override
            public void apply(int action) {}

            @Override
            public Measurement measure(int action, long round) {
                return new Measurement(100 * action, 0.95 * action / (actions.length - 1), 0);
            }

            @Override
            public Curve curve() {
                return curved ? (reading, action) -> 0.0095 * reading / (actions.length - 1) : null;
            }
        };
        Memory memory = memories.computeIfAbsent(id, unused -> new Memory());
        NodeLoop loop = new NodeLoop(
                new NodeLoop.Station(new NodeId(id), FLEET, link, true, false), rules, body, memory, result -> {});
        link.start();
        new Thread(loop::run).start();
        stops.put(id, () -> {
            loop.stop();
            link.close();
        });
    }

    void node(String id) {
        node(id, Duration.ofMillis(5), "off", "on");
    }

    void unplug(String id) {
        stops.remove(id).run();
    }

    /** Returns a connection of the test's own. */
    Link link() {
        Link link = new Link(Broker.at(broker.url()), "test-" + links.size(), null);
        links.add(link);
        link.start();
        link.awaitConnection(PATIENCE);
        return link;
    }

    /** Starts the gateway, and returns once it answers. */
    void gateway(String... options) {
        gateway = new Thread(() -> result.set(Cli.run(
                Stream.concat(Stream.of("gateway", file), Stream.of(options)).toArray())));
        gateway.start();
        awaitStatus(status -> status.get("running").getAsBoolean());
    }

    /** Waits for the gateway to end by itself. */
    Cli result() {
        await().atMost(PATIENCE).until(() -> !gateway.isAlive());
        return result.get();
    }

    void stopGateway() {
        gateway.interrupt();
        await().atMost(PATIENCE).until(() -> !gateway.isAlive());
    }

    Cli order(String order, String... options) {
        return Cli.run(Stream.concat(Stream.of("gateway", order, file), Stream.of(options))
                .toArray());
    }

    JsonObject status() {
        return order("status", "--json").json().get(0);
    }

    JsonObject awaitStatus(Predicate<JsonObject> condition) {
        return await().atMost(PATIENCE).until(this::status, condition);
    }

    JsonObject awaitPhase(String phase) {
        return awaitStatus(status -> status.get("phase").getAsString().equals(phase));
    }

    @Override
    public void close() {
        if (gateway != null) {
            stopGateway();
        }
        stops.values().forEach(Runnable::run);
        links.forEach(Link::close);
        broker.close();
    }
}
