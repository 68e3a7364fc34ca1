package onebit.gateway;

import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import onebit.config.Quantities;
import onebit.config.Section;
import onebit.gateway.dashboard.Access;
import onebit.internal.forecast.LearnerRequest;
import onebit.internal.learn.track.TrackCourse;
import onebit.internal.schedule.ProbingHours;
import onebit.internal.schedule.RelearnRule;
import onebit.learn.Algorithm;
import onebit.learn.Settings;
import onebit.learn.Setup;
import onebit.mqtt.Broker;
import onebit.mqtt.Names;
import onebit.protocol.Fleet;
import onebit.protocol.NodeId;
import onebit.protocol.Wire;
import org.jspecify.annotations.Nullable;

/**
 * A trial's file, TRIAL.toml, checked.
 *
 * @param plan what to run
 * @param journal where the journal is kept
 * @param source the file's top level, for its {@code [broker]} table and for the places of later errors
 */
public record TrialConfig(TrialPlan plan, Path journal, Section source) {
    private static final int VERSION = 1;
    private static final String HOURS = "calibration_hours";
    private static final String TIME = "time_allowed";

    public static TrialConfig read(Path file) {
        return of(Section.read(file));
    }

    /** Checks a trial's file, all but what {@link #broker} and {@link #dashboard} read. */
    public static TrialConfig of(Section top) {
        top.requireVersion(VERSION);
        top.allow(
                "version",
                "fleet",
                "nodes",
                "learner",
                "rounds",
                "epsilon",
                TIME,
                "seed",
                HOURS,
                "journal",
                "node_timeout",
                "stay",
                "broker",
                "relearn",
                "dashboard",
                "home_assistant");
        Duration timeout = top.duration("node_timeout", TrialPlan.DEFAULT_NODE_TIMEOUT);
        if (timeout.compareTo(Duration.ofSeconds(1)) < 0) {
            throw top.error("node_timeout", "node_timeout must be at least 1s.");
        }
        Section relearn = top.sectionOrEmpty("relearn");
        relearn.allow("least_gap");
        Fleet fleet = Names.fleet(top);
        List<NodeId> nodes = nodes(top);
        LearnerRequest request = request(top);
        TrialPlan plan = new TrialPlan(
                fleet,
                nodes,
                request.settings(),
                top.has("seed") ? top.integer("seed", Long.MIN_VALUE, Long.MAX_VALUE) : null,
                timeout,
                top.has("relearn") ? relearn.duration("least_gap", RelearnRule.DEFAULT.leastGap()) : null,
                top.flag("stay", false) || top.has("relearn"),
                request.timeAllowed());
        String name = String.valueOf(top.file().getFileName()).replaceFirst("(?i)\\.toml$", "");
        Path journal = top.has("journal") ? top.path("journal") : top.file().resolveSibling(name + ".journal");
        TrialConfig config = new TrialConfig(plan, journal, top);
        Access.check(top.sectionOrEmpty("dashboard"));
        config.homeAssistant();
        config.hours();
        return config;
    }

    ProbingHours hours() {
        return ProbingHours.read(source, HOURS);
    }

    /** Returns the topics outside the fleet's root that the gateway reads or writes, for a broker's ACL. */
    public List<String> extraTopics() {
        HomeAssistantDiscovery assistant = homeAssistant();
        return assistant == null ? List.of() : assistant.topics();
    }

    /** Reads the {@code [dashboard]} table, and the token that it names. */
    Access dashboard() {
        return Access.read(source.sectionOrEmpty("dashboard"));
    }

    @Nullable
    HomeAssistantDiscovery homeAssistant() {
        return source.has("home_assistant") ? new HomeAssistantDiscovery(source.section("home_assistant"), plan) : null;
    }

    /** Reads the {@code [broker]} table, and the password and certificates that it names. */
    public Broker broker() {
        return Broker.read(source.section("broker"), NodeId.GATEWAY);
    }

    private static List<NodeId> nodes(Section top) {
        Set<NodeId> nodes = new LinkedHashSet<>();
        for (String name : top.texts("nodes")) {
            if (!nodes.add(Names.node(top, "nodes", name))) {
                throw top.error("nodes", "'" + name + "' is listed twice.");
            }
        }
        if (nodes.isEmpty() || nodes.size() > Setup.MAX_AGENTS) {
            throw top.error("nodes", "nodes must list 1 to " + Setup.MAX_AGENTS + " ids.");
        }
        return List.copyOf(nodes);
    }

    private static LearnerRequest request(Section top) {
        String label = top.has("learner") ? top.choice("learner", LearnerRequest.labels()) : Algorithm.SBC_PE.label();
        if (!label.equals(LearnerRequest.AUTO)) {
            refuse(top, TIME, TIME + " is for learner = \"auto\", not for " + label + ".");
            return LearnerRequest.of(settings(top, Algorithm.ofLabel(label).orElseThrow()));
        }
        refuse(top, "rounds", "auto chooses its rounds, to fit " + TIME + ".");
        refuse(top, "epsilon", "auto has no epsilon.");
        refuse(top, HOURS, HOURS + " is for learner = \"track\"; auto probes until it ends.");
        Duration time = top.duration(TIME, LearnerRequest.DEFAULT_TIME_ALLOWED);
        if (time.compareTo(LearnerRequest.LEAST_TIME_ALLOWED) < 0) {
            throw top.error(TIME, TIME + " must be at least 1s.");
        }
        return LearnerRequest.auto(time);
    }

    private static Settings settings(Section top, Algorithm algorithm) {
        if (!algorithm.ends()) {
            checkTracking(top);
        } else {
            refuse(top, HOURS, HOURS + " is for learner = \"track\"; " + algorithm.label() + " probes until it ends.");
        }
        if (!algorithm.usesEpsilon()) {
            refuse(top, "epsilon", algorithm.label() + " has no epsilon.");
            return new Settings(algorithm, top.integer("rounds", 1, Wire.MAX_ROUNDS, Settings.UNLIMITED), 0);
        }
        for (String key : List.of("rounds", "epsilon")) {
            if (!top.has(key)) {
                throw top.error(
                        "learner",
                        algorithm.label() + " needs '" + key
                                + "'. 'onebit plan' suggests a value for a fleet's shape.");
            }
        }
        double epsilon = top.number("epsilon");
        if (!(epsilon > 0 && epsilon < 1)) {
            throw top.error(
                    "epsilon", "epsilon must lie strictly between 0 and 1, not " + Quantities.number(epsilon) + ".");
        }
        return new Settings(algorithm, top.integer("rounds", 1, Wire.MAX_ROUNDS), epsilon);
    }

    private static void checkTracking(Section top) {
        refuse(top, "rounds", "track does not end, so it has no rounds to set.");
        refuse(top, "relearn", "track follows a changing world by itself, so [relearn] would do nothing.");
        if (top.texts("nodes").size() > TrackCourse.MAX_AGENTS) {
            throw top.error(
                    "nodes",
                    "track takes at most " + TrackCourse.MAX_AGENTS + " nodes. Split the fleet, or use climb.");
        }
    }

    private static void refuse(Section top, String key, String why) {
        if (top.has(key)) {
            throw top.error(key, why + " Remove it.");
        }
    }
}
