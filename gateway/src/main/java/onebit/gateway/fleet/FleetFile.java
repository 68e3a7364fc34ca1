package onebit.gateway.fleet;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import onebit.config.BadInputException;
import onebit.config.Printable;
import onebit.config.Section;
import onebit.config.Spelling;
import onebit.gateway.TrialConfig;
import onebit.internal.fleet.BrokerListener;
import onebit.internal.fleet.BuiltLogin;
import onebit.internal.fleet.EmbeddedListener;
import onebit.internal.fleet.FleetTables;
import onebit.internal.fleet.FleetTemplate;
import onebit.internal.fleet.TracedToml;
import onebit.mqtt.Names;
import onebit.protocol.Fleet;
import onebit.protocol.NodeId;
import org.jspecify.annotations.Nullable;

/** A fleet's one file, checked in full. Every error names one of its lines. */
public final class FleetFile {
    static final String PASSWORD = BuiltLogin.PASSWORD;
    static final String CA = BuiltLogin.CA;

    final Path file;
    final FleetTables tables;
    final Fleet fleet;

    /** The Mosquitto to configure, or null on an existing broker. */
    final @Nullable BrokerListener listener;

    final List<FleetNode> nodes = new ArrayList<>();
    final List<BrokerLogin> clients = new ArrayList<>();
    final String trial;
    final BrokerLogin gateway;

    /** A node: the text of its file, what its parts need, and where to reach it. */
    record FleetNode(NodeId id, String text, NodeCheck.Needs needs, BrokerLogin login, SshTarget ssh) {}

    private FleetFile(FleetTables tables, NodeCheck check) {
        this.tables = tables;
        Section top = tables.top();
        file = top.file();
        listener = switch (tables.brokerKind()) {
            case BUILT -> BrokerListener.read(tables.broker());
            case EXISTING -> null;
            case EMBEDDED -> {
                // The url or the host may be there, misspelt.
                EmbeddedListener.allowKeys(tables.broker());
                throw top.error(
                        "broker",
                        "[broker] has no url or host, so this fleet is for 'onebit fleet run', which needs no build. For"
                                + " nodes on other machines, give the url of your broker, or the host on which to set"
                                + " one up.");
            }
        };

        TracedToml draft = connected(tables.trial());
        TrialConfig config = draft.read(file, "trial", TrialConfig::of);
        fleet = config.plan().fleet();
        trial = draft.text();
        List<String> topics = new ArrayList<>(List.of(fleet.root() + "/#"));
        topics.addAll(config.extraTopics());
        gateway = checked(new BrokerLogin(NodeId.GATEWAY, topics, topics), top, "trial");

        tables.ids().forEach(name -> nodes.add(node(top, name, check)));
        Section others = top.sectionOrEmpty("clients");
        others.keys().forEach(name -> clients.add(client(others, name)));
    }

    public static FleetFile read(Path file, NodeCheck check) {
        try {
            return new FleetFile(FleetTables.read(file), check);
        } catch (StackOverflowError e) {
            throw new BadInputException(file + ": tables are nested too deeply.", e);
        }
    }

    /** Writes a commented fleet file to start from, unless the file exists. */
    public static void init(Path file) {
        FleetTemplate.PLAIN.write(file);
    }

    /** Returns the folder beside this file that holds all that is built from it. */
    public Path folder() {
        return tables.beside("-files");
    }

    public Path trialFile() {
        return folder().resolve("gateway/trial.toml");
    }

    /** Returns the nodes' ids in the order of the file. */
    public List<String> ids() {
        return nodes.stream().map(node -> node.id().name()).toList();
    }

    Path folder(FleetNode node) {
        return BuiltLogin.folder(tables, node.id().name());
    }

    FleetNode node(String id) {
        return nodes.stream()
                .filter(node -> node.id().name().equals(id))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        file + ": there is no node " + Printable.quoted(id) + ". " + Spelling.advice(id, ids())));
    }

    /** Returns a node's file as it is built. */
    TracedToml draft(String id) {
        TracedToml draft = connected(tables.node(id));
        if (!draft.table("broker").has("wait")) {
            // After a power cut, nodes are up before their broker.
            draft.table("broker").put("wait", "forever");
        }
        return draft;
    }

    private FleetNode node(Section top, String name, NodeCheck check) {
        Section all = top.section("nodes");
        NodeId id = new NodeId(name);
        Section own = all.section(name);
        TracedToml draft = draft(name);
        NodeCheck.Needs needs = draft.read(file, "node '" + id + "'", check::check);
        tables.refuseOwnTopics(name, fleet, needs.topicsWritten());
        BrokerLogin login = checked(new BrokerLogin(name, needs.topicsRead(), needs.topicsWritten()), all, name);
        SshTarget ssh = SshTarget.read(own.has("ssh") ? own : top.sectionOrEmpty("defaults"), id);
        return new FleetNode(id, draft.text(), needs, login, ssh);
    }

    private BrokerLogin checked(BrokerLogin login, Section table, String key) {
        return listener == null ? login : login.checked(table, key);
    }

    private BrokerLogin client(Section all, String name) {
        Names.node(all, name, name);
        if (ids().contains(name)) {
            throw all.error(name, "'" + name + "' is a node already. Give the client another name.");
        }
        Section table = all.section(name);
        table.allow("read", "write");
        List<String> read = table.has("read") ? table.texts("read") : List.of();
        List<String> write = table.has("write") ? table.texts("write") : List.of();
        new BrokerLogin(name, read, List.of()).checked(table, "read");
        return new BrokerLogin(name, read, write).checked(table, "write");
    }

    private TracedToml connected(TracedToml draft) {
        if (listener == null) {
            CarriedLogin.nameCopies(draft.table("broker"));
        } else {
            draft.table("broker").put("url", listener.url()).put("ca", CA).put("password_file", PASSWORD);
        }
        return draft;
    }
}
