package onebit.internal.fleet;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import onebit.config.BadInputException;
import onebit.config.Section;
import onebit.config.TextFile;
import onebit.internal.config.CodePages;
import onebit.mqtt.Names;
import onebit.protocol.Fleet;
import onebit.protocol.NodeId;
import org.tinylog.Logger;
import org.tomlj.Toml;
import org.tomlj.TomlTable;

/** A fleet file, taken apart into a file for each node and one for the gateway. Nothing else is read or written. */
public final class FleetTables {
    /** In a text, stands for the id of the node that gets it. */
    public static final String ID = "{id}";

    private static final int VERSION = 1;

    /** A command may read its file several times, and says each thing once. */
    private static final Set<String> WARNED = ConcurrentHashMap.newKeySet();

    private final Section top;

    /** A Section checks values, but does not hand them out as they are. */
    private final TomlTable raw;

    private final String name;

    /** Whose broker a fleet uses. */
    public enum BrokerKind {
        /** {@code url}: one that runs already. */
        EXISTING,
        /** {@code host}: the Mosquitto that {@code fleet build} configures. */
        BUILT,
        /** Neither: one inside {@code fleet run}. */
        EMBEDDED
    }

    private FleetTables(Path file, String text) {
        top = Section.parse(file, text);
        top.requireVersion(VERSION);
        top.allow("version", "fleet", "broker", "trial", "defaults", "nodes", "clients");
        name = Names.fleet(top).name();
        raw = Toml.parse(text);
        if (top.isList("nodes") || top.sectionOrEmpty("nodes").keys().isEmpty()) {
            throw top.error("nodes", "give each node a table of its own, such as [nodes.window].");
        }
        Section nodes = top.section("nodes");
        refuse(top.sectionOrEmpty("defaults"), "version", "id", "fleet", "broker");
        for (String id : nodes.keys()) {
            Names.node(nodes, id, id);
            refuse(nodes.section(id), "version", "id", "fleet", "broker");
        }
        refuse(top.section("trial"), "version", "fleet", "nodes", "broker");
        checkBroker(broker());
    }

    public static FleetTables read(Path file) {
        if (Files.notExists(file)) {
            throw new BadInputException(file + ": there is no such file. 'onebit fleet init' writes one.");
        }
        try {
            String text = TextFile.read(file, Section.MAX_BYTES);
            CodePages.warning(file, text, "In a topic, it would match no device.")
                    .filter(WARNED::add)
                    .ifPresent(warning -> Logger.warn("{}", warning));
            return new FleetTables(file, text);
        } catch (StackOverflowError e) {
            throw new BadInputException(file + ": tables are nested too deeply.", e);
        }
    }

    /** Returns whether a file is meant as a fleet file, be it a valid one or not. Text that is not TOML is none. */
    public static boolean isFleetFile(Path file) {
        try {
            // A pipe could be read only once.
            return Files.isRegularFile(file) && isFleetFile(Section.read(file));
        } catch (BadInputException unreadable) {
            return false;
        }
    }

    /** Tells the top level of a fleet file from that of a game, a node or a trial. */
    public static boolean isFleetFile(Section top) {
        return !top.has("model")
                && (top.has("trial")
                        || top.has("defaults")
                        || (top.has("nodes") && !top.isList("nodes") && isTable(top)));
    }

    public Section top() {
        return top;
    }

    /** Returns the {@code [broker]} table, which may be empty. */
    public Section broker() {
        return top.sectionOrEmpty("broker");
    }

    public BrokerKind brokerKind() {
        return broker().has("url")
                ? BrokerKind.EXISTING
                : broker().has("host") ? BrokerKind.BUILT : BrokerKind.EMBEDDED;
    }

    /** Returns whether the file is for {@code fleet run} alone: nothing in it speaks of other machines or of logins. */
    public boolean staysOnThisMachine() {
        Section nodes = top().sectionOrEmpty("nodes");
        return broker().keys().stream().allMatch(List.of("port", "prefix", "client_id")::contains)
                && !top().has("clients")
                && !top().sectionOrEmpty("defaults").has("ssh")
                && ids().stream().noneMatch(id -> nodes.section(id).has("ssh"));
    }

    /** Returns the nodes' ids in the order of the file. */
    public List<String> ids() {
        return top.section("nodes").keys();
    }

    /** Returns the path beside the fleet file that has its name, with {@code suffix} in place of {@code .toml}. */
    public Path beside(String suffix) {
        Path file = top.file();
        return file.resolveSibling(String.valueOf(file.getFileName()).replaceFirst("(?i)\\.toml$", "") + suffix);
    }

    /** Returns a node's file. Its {@code [broker]} has only what the fleet file says to every client. */
    public TracedToml node(String id) {
        TomlTable nodes = raw.getTableOrEmpty("nodes");
        TracedToml draft =
                new TracedToml(TracedToml.lineOf(nodes, id)).put("version", 1).put("id", id);
        head(draft).overlay(raw.getTableOrEmpty("defaults")).overlay(nodes.getTableOrEmpty(List.of(id)));
        draft.remove("ssh");
        return draft.fill(ID, id);
    }

    /** Returns the gateway's file, with a {@code [broker]} like that of a {@link #node}. */
    public TracedToml trial() {
        TracedToml draft = head(new TracedToml(TracedToml.lineOf(raw, "trial")).put("version", 1));
        draft.table("broker").fill(ID, NodeId.GATEWAY);
        return draft.put("nodes", ids()).overlay(raw.getTableOrEmpty("trial"));
    }

    /** Throws if a node's parts would publish among the trial's own topics. */
    public void refuseOwnTopics(String id, Fleet fleet, List<String> written) {
        if (written.stream().anyMatch(topic -> topic.startsWith(fleet.root() + "/"))) {
            throw top.section("nodes")
                    .error(
                            id,
                            "node '" + id + "': the topics under " + fleet.root()
                                    + " carry the trial. Choose another.");
        }
    }

    private TracedToml head(TracedToml draft) {
        TracedToml broker =
                draft.table("broker", TracedToml.lineOf(raw, "broker")).overlay(raw.getTableOrEmpty("broker"));
        if (brokerKind() != BrokerKind.EXISTING) {
            broker.keepOnly("prefix", "client_id");
        }
        return draft.put("fleet", name);
    }

    private static void checkBroker(Section broker) {
        if (broker.has("password")) {
            throw broker.error("password", "keep the password out of this file: use password_file or password_env.");
        }
        if (broker.has("url") && broker.has("host")) {
            throw broker.error(
                    "host",
                    "give url for a broker that you have, or host for one that 'onebit fleet build' sets up, not both.");
        }
        if (!broker.text("client_id", ID).contains(ID)) {
            throw broker.error(
                    "client_id",
                    "client_id must hold " + ID + ", as in \"lamps-" + ID
                            + "\". Clients with one id disconnect each other for ever.");
        }
    }

    private static boolean isTable(Section top) {
        try {
            top.section("nodes");
            return true;
        } catch (BadInputException otherValue) {
            return false;
        }
    }

    private static void refuse(Section table, String... keys) {
        for (String key : keys) {
            if (table.has(key)) {
                throw table.error(key, "'" + key + "' is filled in from the rest of this file. Remove it here.");
            }
        }
    }
}
