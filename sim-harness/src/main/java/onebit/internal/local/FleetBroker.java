package onebit.internal.local;

import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import onebit.agent.config.NodeConfig;
import onebit.config.Addresses;
import onebit.config.Printable;
import onebit.config.RunFailedException;
import onebit.config.Section;
import onebit.internal.broker.SmallBroker;
import onebit.internal.fleet.BuiltLogin;
import onebit.internal.fleet.EmbeddedListener;
import onebit.internal.fleet.FleetTables;
import onebit.internal.fleet.TracedToml;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** The broker of a fleet that runs in this process: an existing one, the fleet's own Mosquitto, or one in here. */
final class FleetBroker implements AutoCloseable {
    /** Zigbee2MQTT tries every second, and Tasmota at first every ten. */
    private static final Duration RECONNECTION = Duration.ofSeconds(12);

    private final FleetTables tables;
    private final BiConsumer<String, TracedToml> login;
    private final @Nullable SmallBroker inside;

    private FleetBroker(FleetTables tables, BiConsumer<String, TracedToml> login, @Nullable SmallBroker inside) {
        this.tables = tables;
        this.login = login;
        this.inside = inside;
    }

    static FleetBroker open(LocalFleet fleet) {
        FleetTables tables = fleet.tables();
        InetSocketAddress address = addressInside(fleet);
        if (address == null) {
            boolean built = tables.brokerKind() == FleetTables.BrokerKind.BUILT;
            return new FleetBroker(
                    tables, built ? (user, table) -> BuiltLogin.fill(tables, user, table) : (user, table) -> {}, null);
        }
        SmallBroker inside;
        try {
            inside = SmallBroker.start(address);
        } catch (RunFailedException e) {
            throw new RunFailedException(
                    tables.broker().place("port") + ": " + e.getMessage()
                            + " If a broker runs there already, give its url in place of port.",
                    e);
        }
        Logger.info("the broker is inside this process, at {}", inside.url());
        if (!address.getAddress().isLoopbackAddress()) {
            Logger.warn("it has no logins, and listens beyond this machine");
        } else if (address.getPort() == 0 && !deviceTopics(fleet).isEmpty()) {
            Logger.warn(
                    "{}: the parts use MQTT, but no device knows this broker, whose port changes at every start. In"
                            + " [broker], give the url of the devices' broker, or a port for them to connect to.",
                    tables.top().place("broker"));
        }
        return new FleetBroker(tables, (user, table) -> table.put("url", inside.url()), inside);
    }

    /** Returns where a broker in this process is to listen, or null if the fleet uses another. It checks the table. */
    static @Nullable InetSocketAddress addressInside(LocalFleet fleet) {
        FleetTables tables = fleet.tables();
        return switch (tables.brokerKind()) {
            case EXISTING -> null;
            case EMBEDDED -> EmbeddedListener.read(tables.broker());
            case BUILT -> needsItsMosquitto(fleet) ? null : Addresses.listen("0");
        };
    }

    /** Returns the fleet with a way to this broker in each {@code [broker]} table. */
    LocalFleet connected() {
        return LocalFleet.of(tables, login);
    }

    @Override
    public void close() {
        if (inside != null) {
            inside.close();
        }
    }

    /** It does if anything outside this process is to meet it there. */
    private static boolean needsItsMosquitto(LocalFleet fleet) {
        Section top = fleet.tables().top();
        if (deviceTopics(fleet).isEmpty()
                && !top.has("clients")
                && fleet.trial().extraTopics().isEmpty()) {
            return false;
        }
        Path built = fleet.tables().beside("-files");
        if (!Stream.concat(fleet.tables().ids().stream(), Stream.of("gateway"))
                .allMatch(user -> Files.exists(BuiltLogin.folder(fleet.tables(), user)))) {
            throw top.section("broker")
                    .error(
                            "host",
                            "host names a Mosquitto of the fleet's own, and " + built
                                    + " lacks logins for it. Run 'onebit"
                                    + " fleet build' and start that broker. Or replace [broker]'s keys with the url of"
                                    + " a broker that you have, or with a port alone for one inside this process.");
        }
        return true;
    }

    private static List<String> deviceTopics(LocalFleet fleet) {
        return fleet.nodes().stream()
                .flatMap(LocalFleet::parts)
                .flatMap(part -> Stream.concat(part.topicsRead().stream(), part.topicsWritten().stream()))
                .toList();
    }

    /**
     * A broker in here is new, and its devices have yet to connect: a command before that would be lost. This waits for them
     * for a while, and names those that have not come.
     */
    void awaitDevices(LocalFleet fleet) {
        if (inside == null || !tables.broker().has("port")) {
            return;
        }
        List<String> missing = unheard(inside, fleet.nodes(), Duration.ZERO);
        if (!missing.isEmpty()) {
            Logger.info("waiting for the devices to connect to {}", inside.url());
            missing = unheard(inside, fleet.nodes(), RECONNECTION);
        }
        if (!missing.isEmpty()) {
            Logger.warn("{} Going on.", nobodyOn(missing, inside));
        }
    }

    /** Waits likewise for one node's device, and throws if its command would reach nobody. */
    void requireDevice(NodeConfig node) {
        if (inside != null) {
            List<String> missing = unheard(inside, List.of(node), RECONNECTION.multipliedBy(2));
            if (!missing.isEmpty()) {
                throw new RunFailedException(nobodyOn(missing, inside));
            }
        }
    }

    private static List<String> unheard(SmallBroker broker, List<NodeConfig> nodes, Duration most) {
        long end = System.nanoTime() + most.toNanos();
        return nodes.stream()
                .flatMap(node -> Stream.ofNullable(node.actuator()))
                .flatMap(actuator -> actuator.topicsWritten().stream().limit(1))
                .filter(topic -> !broker.awaitListener(topic, Duration.ofNanos(end - System.nanoTime())))
                .toList();
    }

    private static String nobodyOn(List<String> topics, SmallBroker broker) {
        return "no device listens to " + Printable.quoted(topics.get(0))
                + (topics.size() > 1 ? ", nor to " + (topics.size() - 1) + " more topics" : "")
                + ". Check the topic, and that the device connects to " + broker.url() + ".";
    }
}
