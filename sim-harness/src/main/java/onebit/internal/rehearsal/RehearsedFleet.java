package onebit.internal.rehearsal;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import onebit.agent.config.NodeConfig;
import onebit.agent.config.Sensing;
import onebit.config.BadInputException;
import onebit.config.Printable;
import onebit.config.Section;
import onebit.gateway.TrialPlan;
import onebit.internal.day.Day;
import onebit.internal.fleet.FleetTables;
import onebit.internal.forecast.LearnerRequest;
import onebit.internal.local.LocalFleet;
import onebit.internal.world.WorldAgent;
import onebit.learn.Profile;
import onebit.learn.Settings;

/** What a rehearsal takes from a fleet file. It opens no part, broker, secret, state file or journal. */
public final class RehearsedFleet {
    public static final String NO_PAYOFFS =
            "sbc-pe-equilibrium needs each agent's payoff table, and a node has only a sensor. Use another learner.";

    private final LocalFleet file;
    private final List<WorldAgent> agents;

    private RehearsedFleet(LocalFleet file) {
        this.file = file;
        agents = file.nodes().stream().map(RehearsedFleet::agent).toList();
    }

    public static RehearsedFleet read(Path file) {
        return new RehearsedFleet(LocalFleet.read(file));
    }

    /** Reads a fleet file, unless a harness is to supply some node's utility. */
    public static Optional<RehearsedFleet> readUnlessHarnessed(Path file) {
        return Optional.of(LocalFleet.read(file))
                .filter(local -> local.nodes().stream().allMatch(node -> node.own() != null))
                .map(RehearsedFleet::new);
    }

    /** Returns whether a {@code GAME} argument names a fleet file. */
    public static boolean isNamedBy(String argument) {
        try {
            return argument.toLowerCase(Locale.ROOT).endsWith(".toml") && FleetTables.isFleetFile(Path.of(argument));
        } catch (InvalidPathException e) {
            // The reader of games says what is wrong with it.
            return false;
        }
    }

    /** Returns whether an argument names a TOML file that is not plainly a game, and so may be meant as a fleet file. */
    public static boolean mayBeNamedBy(String argument) {
        if (!argument.toLowerCase(Locale.ROOT).endsWith(".toml")) {
            return false;
        }
        try {
            return !Section.read(Path.of(argument)).has("model");
        } catch (BadInputException unreadable) {
            return true;
        } catch (InvalidPathException e) {
            return false;
        }
    }

    /** Returns the file's name, for messages. */
    public String name() {
        return Printable.of(file.tables().top().file().toString());
    }

    /** Returns the nodes in the order of their seats. */
    public List<WorldAgent> agents() {
        return agents;
    }

    public List<Profile> profiles() {
        return WorldAgent.profiles(agents);
    }

    public FleetPace pace() {
        return FleetPace.of(file.nodes());
    }

    public TrialPlan trial() {
        return file.trial().plan();
    }

    /** Returns the file's {@code [trial]} table. */
    public Section trialTable() {
        return file.tables().top().section("trial");
    }

    public LearnerRequest learner() {
        return new LearnerRequest(trial().settings(), trial().timeAllowed());
    }

    /** Returns why a learner cannot take this fleet, or an empty text. */
    public String obstacle(Settings settings) {
        return settings.algorithm().needsPayoffs()
                ? NO_PAYOFFS
                : Day.obstacle(settings, agents).orElse("");
    }

    NodeConfig node(int seat) {
        return file.nodes().get(seat);
    }

    NodeConfig.Own own(int seat) {
        return Objects.requireNonNull(node(seat).own());
    }

    private static WorldAgent agent(NodeConfig node) {
        NodeConfig.Own own = node.own();
        if (own == null) {
            throw node.source()
                    .section("sensor")
                    .error(
                            "type",
                            "node '" + node.id() + "' is a harness seat, so it has no utility of its own to rehearse."
                                    + " Give it its real sensor and a [utility].");
        }
        Sensing sensing = own.sensing();
        return new WorldAgent(
                node.id().name(),
                node.actions(),
                own.rules().preferences(),
                (reading, action) -> sensing.utility().of(sensing.range().clamp(reading), action),
                List.of(),
                node.safeAction());
    }
}
