package onebit.agent.config;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import onebit.agent.parts.ActuatorSpec;
import onebit.agent.parts.PartSpec;
import onebit.agent.parts.Parts;
import onebit.agent.parts.SensorSpec;
import onebit.config.BadInputException;
import onebit.config.Printable;
import onebit.config.Quantities;
import onebit.config.Section;
import onebit.internal.agent.OnStop;
import onebit.internal.protocol.DriftRule;
import onebit.learn.Preferences;
import onebit.learn.Profile;
import onebit.mqtt.Broker;
import onebit.mqtt.Names;
import onebit.protocol.Fleet;
import onebit.protocol.NodeId;
import onebit.protocol.node.NodeRules;
import org.jspecify.annotations.Nullable;

/**
 * A node's file, checked.
 *
 * @param id the node's id
 * @param fleet its fleet
 * @param stateFile where it keeps its secret and its commitment
 * @param telemetry whether it publishes its readings and actions
 * @param timing how long it waits
 * @param safeAction what it holds when it is neither playing nor committed
 * @param actuator its actuator; null if the embedding program supplies it, or a harness seat has none
 * @param actions the names of its actions; empty for a harness seat without an actuator
 * @param own what it senses and wants, or null if the harness supplies both
 * @param source the file's top level, for its {@code [broker]} table and for the places of later errors
 */
public record NodeConfig(
        NodeId id,
        Fleet fleet,
        Path stateFile,
        boolean telemetry,
        NodeRules.Timing timing,
        int safeAction,
        @Nullable ActuatorSpec actuator,
        List<String> actions,
        @Nullable Own own,
        Section source) {

    /** The type of a part that an embedding program supplies. */
    public static final String CUSTOM = "custom";

    private static final String HARNESS = "harness";
    private static final Path PACKAGED_FILE = Path.of("/etc/onebit/node.toml");
    private static final String PACKAGED_STATE = "/var/lib/onebit";
    private static final int VERSION = 1;
    private static final Duration DEFAULT_SETTLE = Duration.ofMillis(100);

    /** For a part that the harness or an embedding program supplies, and that so has no spec to state one. */
    private static final Duration SUPPLIED_TIME_LIMIT = Duration.ofSeconds(1);

    /** The gateway repeats itself once a second, so a shorter silence would break off healthy rounds. */
    private static final Duration LEAST_SILENCE = Duration.ofSeconds(2);

    /**
     * The side of a node that a harness seat lacks.
     *
     * @param sensor its sensor, or null if the embedding program supplies it
     * @param sensing how readings become utilities
     * @param rules how it plays
     */
    public record Own(@Nullable SensorSpec sensor, Sensing sensing, NodeRules rules) {}

    public static NodeConfig read(Path file) {
        return of(Section.read(file));
    }

    /** Checks a node's file, all but {@link #broker}. */
    public static NodeConfig of(Section top) {
        top.requireVersion(VERSION);
        if (!top.has("id") && top.has("trial") && top.has("nodes")) {
            throw top.error(
                    "trial",
                    "this is a fleet file. Run all of it here with 'onebit fleet run', or give the agent the nodes'"
                            + " files that 'onebit fleet build' writes.");
        }
        top.allow(
                "version",
                "id",
                "fleet",
                "state",
                "seed",
                "silence",
                "telemetry",
                OnStop.KEY,
                "broker",
                "sensor",
                "actuator",
                "utility",
                "relearn");
        NodeId id = Names.node(top, "id", top.text("id"));
        OnStop.read(top);
        Section sensor = top.section("sensor");
        boolean harness = is(sensor, HARNESS);
        Section actuator = harness ? top.sectionOrEmpty("actuator") : top.section("actuator");
        ActuatorSpec spec = null;
        if (is(actuator, CUSTOM)) {
            actuator.allow("type", "names", "safe", "least_interval");
        } else if (top.has("actuator")) {
            spec = Parts.actuator(actuator);
        }
        List<String> actions = top.has("actuator") ? actions(actuator, spec) : List.of();
        int safe = safeAction(actuator, actions);
        NodeRules.Timing timing = new NodeRules.Timing(
                sensor.duration("settle", harness ? Duration.ZERO : DEFAULT_SETTLE),
                actuator.duration("least_interval", Duration.ZERO),
                top.duration("silence", NodeRules.Timing.DEFAULT_SILENCE));
        if (timing.silence().compareTo(LEAST_SILENCE) < 0) {
            throw top.error("silence", "silence must be at least 2s.");
        }
        if (harness) {
            sensor.allow("type", "settle");
            for (String key : List.of("utility", "relearn", "seed", "state")) {
                if (top.has(key)) {
                    throw top.error(
                            key, "a harness seat gets its utility and seed from the harness: remove " + key + ".");
                }
            }
        }
        NodeConfig config = new NodeConfig(
                id,
                Names.fleet(top),
                stateFile(top, id),
                top.flag("telemetry", false),
                timing,
                safe,
                spec,
                actions,
                harness ? null : own(top, sensor, actions, safe, timing),
                top);
        if (spec != null && config.own != null && config.own.sensor() != null) {
            Parts.requireApart(sensor, config.own.sensor(), spec);
        }
        return config;
    }

    /** Reads the {@code [broker]} table, and the password and certificates that it names. */
    public Broker broker() {
        return Broker.read(source.section("broker"), id.name());
    }

    /** Returns how long the parts' own time limits let one move and one reading take, with every sample and retry. */
    public Duration longestWait() {
        Duration reading = own == null
                ? SUPPLIED_TIME_LIMIT
                : timeLimit(own.sensor()).multipliedBy(1L + own.sensing().retries());
        return reading.plus(timeLimit(actuator));
    }

    private static Duration timeLimit(@Nullable PartSpec part) {
        return part == null ? SUPPLIED_TIME_LIMIT : part.timeLimit();
    }

    private static boolean is(Section part, String type) {
        return part.text("type", "").strip().equalsIgnoreCase(type);
    }

    private static Path stateFile(Section top, NodeId id) {
        if (top.has("state")) {
            return top.path("state");
        }
        // systemd sets this for a unit with StateDirectory=.
        String folder = System.getenv("STATE_DIRECTORY");
        if (folder == null && top.file().toAbsolutePath().normalize().equals(PACKAGED_FILE)) {
            // A command run by hand must find the lock of the package's service.
            folder = PACKAGED_STATE;
        }
        return folder == null ? top.file().resolveSibling(id + ".state") : Path.of(folder, id + ".state");
    }

    private static List<String> actions(Section actuator, @Nullable ActuatorSpec spec) {
        if (spec != null && !actuator.has("names")) {
            return spec.actions();
        }
        List<String> names = actuator.texts("names");
        if (spec != null && names.size() != spec.actions().size()) {
            throw actuator.error(
                    "names",
                    "there are " + names.size() + " names for " + spec.actions().size() + " actions.");
        }
        if (names.isEmpty()
                || names.size() > Profile.MAX_ACTIONS
                || Set.copyOf(names).size() != names.size()) {
            throw actuator.error("names", "names must be 1 to " + Profile.MAX_ACTIONS + " different texts.");
        }
        return names;
    }

    private static int safeAction(Section actuator, List<String> actions) {
        if (!actuator.has("safe")) {
            return 0;
        }
        int safe;
        try {
            safe = actions.indexOf(actuator.text("safe"));
        } catch (BadInputException notText) {
            safe = -1;
        }
        if (safe < 0) {
            // A number could be read as an index or as a level, and a wrong guess here is an unsafe output.
            throw actuator.error(
                    "safe",
                    "safe must be an action's name, in quotes: one of \"" + Printable.of(String.join("\", \"", actions))
                            + "\".");
        }
        return safe;
    }

    private static Own own(Section top, Section sensor, List<String> actions, int safe, NodeRules.Timing timing) {
        SensorSpec spec = null;
        if (is(sensor, CUSTOM)) {
            sensor.allow("type", "settle", "range", "plausible", "retries", "concurrent");
            sensor.flag("concurrent", false);
        } else {
            spec = Parts.sensor(sensor);
        }
        Section table = top.section("utility");
        Utility utility = Utility.read(table, actions.size(), List.of("weight", "threshold", "noise"));
        double weight = table.number("weight", 1);
        double noise = table.number("noise", Double.NaN);
        if (weight <= 0 || !Double.isFinite(weight * utility.highest() - weight * utility.lowest())) {
            throw table.error("weight", "weight must be positive, and small enough to multiply the utility by.");
        }
        if (noise < 0 || Double.isInfinite(weight * noise)) {
            throw table.error("noise", "noise is a standard deviation: it must be finite and not negative.");
        }
        double threshold = table.number("threshold", Double.NEGATIVE_INFINITY);
        if (threshold >= utility.highest()) {
            throw table.error(
                    "threshold",
                    "the utility never exceeds " + Quantities.number(utility.highest())
                            + ", so this threshold cannot be met. It is a utility, not a reading.");
        }
        Preferences preferences =
                new Preferences(actions.size(), weight, threshold, utility.lowest(), utility.highest(), noise);
        Long seed = top.has("seed") ? top.integer("seed", Long.MIN_VALUE, Long.MAX_VALUE) : null;
        NodeRules.Drift drift = top.has("relearn") ? drift(top.section("relearn"), utility) : null;
        return new Own(
                spec,
                Sensing.read(sensor, utility),
                new NodeRules(preferences, actions, safe, timing, drift, seed, null));
    }

    private static NodeRules.Drift drift(Section table, Utility utility) {
        table.allow("tolerance", "every", "after");
        NodeRules.Drift usual = DriftRule.defaults(utility.highest() - utility.lowest());
        double tolerance = table.number("tolerance", usual.tolerance());
        Duration every = table.duration("every", usual.every());
        if (tolerance < 0) {
            throw table.error("tolerance", "tolerance must not be negative.");
        }
        if (every.isZero()) {
            throw table.error("every", "every must be longer than 0.");
        }
        return new NodeRules.Drift(tolerance, every, table.duration("after", usual.after()));
    }
}
