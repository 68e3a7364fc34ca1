package onebit.sim.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import onebit.config.BadInputException;
import onebit.config.Printable;
import onebit.mqtt.Broker;
import onebit.mqtt.Link;
import onebit.sim.hil.EmbeddedBroker;
import onebit.sim.hil.Rig;
import org.jspecify.annotations.Nullable;

/** Runs the benchmarks. Figures are only as good as the machine is quiet. */
public final class Bench {
    /** The parts, in the order in which they run. {@link #SIM} leads, as in a JVM that has seen one learner only. */
    public enum Part {
        SIM,
        CLIMB,
        ALLOCATION,
        ROUNDS,
        SCALING,
        WIRE,
        LEARNERS,
        TRACK;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private static final Set<Part> OVER_MQTT = EnumSet.of(Part.ROUNDS, Part.SCALING, Part.WIRE);

    private final @Nullable Broker broker;
    private final @Nullable Path numpy;
    private final @Nullable Path data;
    private final BenchSize size;
    private @Nullable Path worlds;

    /**
     * Prepares a run.
     *
     * @param broker a broker without TLS or a login; or null for a Mosquitto of its own, or else the embedded broker
     * @param numpy a Python script that prints rounds a second, or null for the bundled one
     * @param data the folder of public games, or null to skip the figures that need it
     */
    public Bench(@Nullable Broker broker, @Nullable Path numpy, @Nullable Path data) {
        this(broker, numpy, data, BenchSize.FULL);
    }

    Bench(@Nullable Broker broker, @Nullable Path numpy, @Nullable Path data, BenchSize size) {
        if (broker != null && !broker.toString().startsWith("mqtt://")) {
            throw new BadInputException("--broker: bench counts plain MQTT. Give a broker without TLS, as mqtt://.");
        }
        if (numpy != null && !Files.isRegularFile(numpy)) {
            throw new BadInputException("--numpy: there is no file " + Printable.quoted(numpy.toString()) + ".");
        }
        if (data != null && !LearnerBench.holdsGames(data)) {
            throw new BadInputException("--data: " + Printable.quoted(data.toString())
                    + " has none of nfg/, lighting/room.toml and channels/grenoble.toml. See docs/learners.md.");
        }
        this.broker = broker;
        this.numpy = numpy;
        this.data = data;
        this.size = size;
    }

    /** Names the folder of worlds that score themselves, without which {@link Part#TRACK} is skipped. */
    public Bench withWorlds(@Nullable Path folder) {
        if (folder != null && !TrackBench.holdsWorlds(folder)) {
            throw new BadInputException("--worlds: " + Printable.quoted(folder.toString())
                    + " has none of room.py, radios.py and wind.py. See docs/track.md.");
        }
        worlds = folder;
        return this;
    }

    /** Measures these parts. It hands over each figure when it is ready, and says what it is doing. */
    public void run(Set<Part> parts, BiConsumer<Part, Figure> figures, Consumer<String> progress) {
        if (broker != null && !Collections.disjoint(parts, OVER_MQTT)) {
            try (Link link = new Link(broker, Rig.privateFleet().clientId("probe"), null)) {
                link.start();
                link.awaitConnection(broker.patience());
            }
        }
        for (Part part : Part.values()) {
            if (parts.contains(part)) {
                progress.accept("measuring " + part.label());
                measure(part, progress).forEach(figure -> figures.accept(part, figure));
            }
        }
    }

    private List<Figure> measure(Part part, Consumer<String> progress) {
        return switch (part) {
            case SIM -> SimBench.speed(numpy, size);
            case CLIMB -> ClimbBench.growth(size);
            case ALLOCATION -> AllocationBench.perRound(size);
            case ROUNDS -> overMqtt(MqttBench::rounds, progress);
            case SCALING -> overMqtt(MqttBench::scaling, progress);
            case WIRE -> overMqtt(MqttBench::wire, progress);
            case LEARNERS -> new LearnerBench(data, size).all();
            case TRACK -> new TrackBench(worlds, size).all();
        };
    }

    private List<Figure> overMqtt(Function<MqttBench, List<Figure>> task, Consumer<String> progress) {
        if (broker != null) {
            return task.apply(new MqttBench(broker, broker.toString(), size));
        }
        Optional<Path> program = LocalMosquitto.installed();
        if (program.isPresent()) {
            try (LocalMosquitto own = LocalMosquitto.start(program.get())) {
                return task.apply(new MqttBench(Broker.at(own.url()), "Mosquitto", size));
            }
        }
        progress.accept("Mosquitto is not installed, so the embedded broker stands in for it");
        try (EmbeddedBroker own = EmbeddedBroker.start(EmbeddedBroker.ANY_PORT)) {
            return task.apply(new MqttBench(Broker.at(own.url()), "the embedded broker", size));
        }
    }
}
