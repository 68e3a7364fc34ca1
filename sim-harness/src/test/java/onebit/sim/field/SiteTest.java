package onebit.sim.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import onebit.agent.Agent;
import onebit.agent.check.NodeCheck;
import onebit.agent.config.NodeConfig;
import onebit.agent.run.StateFile;
import onebit.config.Section;
import onebit.gateway.TrialResult;
import onebit.gateway.journal.Entry;
import onebit.gateway.journal.Journal;
import onebit.learn.Algorithm;
import onebit.learn.Settings;
import onebit.mqtt.Link;
import onebit.protocol.Message;
import onebit.protocol.Wire;
import onebit.protocol.gateway.Charter;
import onebit.sim.Child;
import onebit.sim.Cli;
import onebit.sim.Corpus;
import onebit.sim.Mosquitto;
import onebit.sim.chips.EmulatedRoom;
import onebit.sim.hil.EmbeddedBroker;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Agents and gateways from their files, on the embedded broker. */
class SiteTest {
    private static final Settings SETTINGS = new Settings(Algorithm.SBC_PE, 60, 0.5);

    private static EmbeddedBroker broker;

    @TempDir
    Path folder;

    private final Site site = new Site();
    private ShellWorld world;
    private String url;

    @BeforeAll
    static void startBroker() {
        broker = EmbeddedBroker.start(EmbeddedBroker.ANY_PORT);
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @BeforeEach
    void prepare() throws IOException {
        world = new ShellWorld(folder, SETTINGS);
        url = "url = '" + broker.url() + "'\n";
    }

    @AfterEach
    void stop() {
        site.close();
    }

    private void startAgents(String more) throws IOException {
        for (String id : ShellWorld.IDS) {
            var unused = site.agent(world.node(id, url + more));
        }
    }

    @Test
    void aFinishedTrialIsPrintedAgainAndPlayedAgainOnlyOnRequest() throws IOException {
        startAgents("");
        Path trial = world.trial(url);
        Cli first = Cli.run("gateway", trial);
        long size = Files.size(folder.resolve("trial.journal"));

        assertThat(first.exit()).isZero();
        assertThat(first.out())
                .contains(
                        "after 60 rounds",
                        "The world was steady",
                        "b  " + world.expected().action().get(1));
        assertThat(Cli.run("gateway", trial).out()).isEqualTo(first.out());
        assertThat(folder.resolve("trial.journal")).hasSize(size);
        assertThat(Cli.run("gateway", trial, "--new").exit()).isZero();
        assertThat(Files.size(folder.resolve("trial.journal"))).isGreaterThan(size + 60);
    }

    @Test
    @Tag("lengthy")
    void aNodeAddedToTheFileBeginsANewTrialButAChangeNeverReplacesAnUnfinishedOne() throws IOException {
        startAgents("");
        Path trial = world.trial(url);
        String whole = Files.readString(trial);
        Files.writeString(trial, whole.replace(", \"c\"", ""));
        assertThat(Cli.run("gateway", trial, "--json").json().get(0).getAsJsonArray("nodes"))
                .hasSize(2);
        Files.writeString(trial, whole);
        assertThat(Cli.run("gateway", trial, "--json").json().get(0).getAsJsonArray("nodes"))
                .hasSize(3);

        Files.writeString(trial, whole.replace("rounds = 60", "rounds = 1e9"));
        try (Site other = new Site()) {
            var unused = other.gateway(trial);
            world.awaitRound(61);
        }
        Files.writeString(trial, whole);
        Cli changed = Cli.run("gateway", trial);

        assertThat(changed.exit()).isEqualTo(2);
        assertThat(changed.err()).contains("has changed since the unfinished trial", "--new");
    }

    @Test
    void anAgentCanBeClosedFromItsOwnListener() throws IOException {
        var unused = List.of(
                site.agent(world.node("b", url)), site.agent(world.node("c", url)), site.gateway(world.trial(url)));
        Agent agent = Agent.open(world.node("a", url));

        agent.onOutcome(outcome -> agent.close()).run();

        assertThat(world.held("a")).isEqualTo(ShellWorld.SAFE);
        StateFile.requireFree(folder.resolve("a.state"));
    }

    @Test
    void aTrialWithNoEndorsedRoundSaysSoAndLeavesTheNodesSafe() throws IOException {
        world = new ShellWorld(folder, new Settings(Algorithm.SBC_PE, 5, 1e-30));
        startAgents("");

        Cli gateway = Cli.run("gateway", world.trial(url));

        assertThat(gateway.exit()).isEqualTo(3);
        assertThat(gateway.out()).contains("no round was endorsed");
        List<Entry> entries = new ArrayList<>();
        Journal.read(folder.resolve("trial.journal"), (trial, entry) -> entries.add(entry));
        assertThat(entries)
                .anyMatch(entry ->
                        entry instanceof Entry.Note note && note.text().contains("unlikely to end in an answer"));
        for (String id : ShellWorld.IDS) {
            assertThat(world.held(id)).isEqualTo(ShellWorld.SAFE);
        }
    }

    @Test
    void aSecondGatewayStopsAndTheFirstFinishesItsTrial() throws IOException {
        var first = site.gateway(world.trial(url));
        await().until(() -> Files.size(folder.resolve("trial.journal")) > 10);
        Path rival = Files.copy(folder.resolve("trial.toml"), folder.resolve("rival.toml"));

        assertThatThrownBy(site.gateway(rival)::join).hasMessageContaining("another gateway is already running");

        startAgents("");
        assertThat(Site.action(first)).isEqualTo(world.expected().action());
    }

    @Test
    @Tag("lengthy")
    void aChangedWorldStartsANewTrialWhenBothEndsOptIn() throws IOException {
        List<TrialResult> results = new CopyOnWriteArrayList<>();
        startAgents("[relearn]\nevery = '20ms'\nafter = '100ms'\ntolerance = 0.001");
        List<Integer> action =
                Site.action(site.gateway(world.trial(url + "[relearn]\nleast_gap = '1s'"), results::add));
        changeTheWorld(action);

        await().atMost(Child.PATIENCE).until(() -> results.size() >= 2);
        assertThat(results.get(1).charter().trial())
                .isNotEqualTo(results.get(0).charter().trial());
        assertThat(results.get(1).committed()).isTrue();
    }

    @Test
    void aRequestToLearnAgainIsIgnoredUntilTheLeastGapHasPassed() throws IOException {
        AtomicInteger requests = new AtomicInteger();
        site.client(
                folder,
                "counter",
                url,
                link -> link.subscribe(
                        "onebit/default/up/a",
                        (topic, payload, retained) ->
                                requests.addAndGet(Wire.decode(payload) instanceof Message.Relearn ? 1 : 0)));
        startAgents("[relearn]\nevery = '20ms'\nafter = '20ms'\ntolerance = 0.001");
        changeTheWorld(Site.action(site.gateway(world.trial(url + "[relearn]\nleast_gap = '1h'"))));

        await().atMost(Child.PATIENCE).until(() -> requests.get() >= 10);

        Set<Charter> trials = new HashSet<>();
        Journal.read(folder.resolve("trial.journal"), (trial, entry) -> trials.add(trial.charter()));
        assertThat(trials).hasSize(1);
    }

    private void changeTheWorld(List<Integer> action) throws IOException {
        await().until(() -> Files.readString(folder.resolve("a.state")).contains("utility"));
        Files.writeString(
                folder.resolve("u-a-" + action.stream().map(String::valueOf).collect(Collectors.joining())), "0\n");
    }

    @Test
    void floodsOfOversizedAndMalformedMessagesAreDroppedWithoutLosingTheConnection() throws IOException {
        startAgents("");
        Path trial = world.trial(url + "[relearn]");
        var result = site.gateway(trial);
        List<String> wills = new CopyOnWriteArrayList<>();
        Link other = site.client(
                folder,
                "other",
                url,
                link -> link.subscribe("onebit/default/availability/+", (topic, payload, retained) -> {
                    if (!retained && Link.OFFLINE.equals(new String(payload, StandardCharsets.UTF_8))) {
                        wills.add(topic);
                    }
                }));
        world.awaitRound(1);

        for (String topic : List.of("down", "up/a", "to/b", "up/nobody", "claim", "availability/a")) {
            other.publishAndWait("onebit/default/" + topic, new byte[Wire.MAX_BYTES * 2], false);
            for (int length = 0; length < 50; length++) {
                other.publish("onebit/default/" + topic, new byte[length], false);
            }
        }

        assertThat(Site.action(result)).isEqualTo(world.expected().action());
        // Four oversized ones on the gateway's topics, and fifty malformed ones from each of two senders.
        await().untilAsserted(() -> assertThat(Cli.run("gateway", "status", trial, "--json")
                        .json()
                        .get(0)
                        .get("dropped_messages")
                        .getAsLong())
                .isEqualTo(104));
        assertThat(wills).isEmpty();
    }

    @Test
    void partsOnMqttTopicsUseTheNodesOwnConnection() throws IOException {

        AtomicReference<String> level = new AtomicReference<>();
        site.client(folder, "plug", url, link -> {
            link.subscribe(
                    "plug/set", (topic, payload, retained) -> level.set(new String(payload, StandardCharsets.UTF_8)));
            link.subscribe(
                    "plug/get",
                    (topic, payload, retained) -> link.publish(
                            "plug/state", ("{\"watts\":" + level.get() + "}").getBytes(StandardCharsets.UTF_8), false));
        });
        Path node = Files.writeString(folder.resolve("node.toml"), """
                id = "a"
                sensor = { type = "mqtt", topic = "plug/state", field = "watts", request_topic = "plug/get", settle = "5ms" }
                actuator = { type = "mqtt", topic = "plug/set", payload = "{value}", values = [10, 20, 30] }
                utility = { type = "target", target = 21, band = 50, noise = 0 }
                [broker]
                """ + url);
        Path trial = Files.writeString(folder.resolve("one.toml"), "nodes = ['a']\nlearner = 'race'\n[broker]\n" + url);

        var unused = site.agent(node);

        assertThat(Site.action(site.gateway(trial))).containsExactly(1);
        await().untilAsserted(() -> assertThat(level).hasValue("20"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"agent", "gateway"})
    void anUnreachableBrokerIsOneMessageAndAFailure(String command) throws IOException {
        String dead = "url = 'mqtt://127.0.0.1:" + Mosquitto.freePort() + "'\nwait = '100ms'";

        Cli run = Cli.run(command, command.equals("agent") ? world.node("a", dead) : world.trial(dead));

        assertThat(run.exit()).isEqualTo(1);
        assertThat(run.err().lines()).singleElement().asString().contains("cannot reach the broker", "refused");
    }

    @ParameterizedTest
    @ValueSource(strings = {"agent", "gateway"})
    void aMisspeltKeyIsOneMessageWithItsLine(String command) throws IOException {
        Path file = command.equals("agent") ? world.node("a", "ulr = 'x'") : world.trial("ulr = 'x'");

        Cli run = Cli.run(command, file);

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).matches("onebit: .*\\.toml:\\d+: unknown key 'ulr' in \\[broker]\\. .*url.*\n");
    }

    @Test
    void checkProbesEmulatedChipsStepsThroughTheActionsAndReachesTheGateway() throws IOException {
        Path trial = Files.writeString(folder.resolve("office.toml"), example("trial"));
        var unused = site.gateway(trial);
        await().until(() -> Files.size(folder.resolve("office.journal")) > 10);
        List<String> lines = new ArrayList<>();
        try (EmulatedRoom room = new EmulatedRoom(new double[][] {{600}}, new double[] {100})) {
            NodeConfig config = NodeConfig.of(Section.parse(folder.resolve("window.toml"), example("window")));

            assertThat(new NodeCheck(config, room.board(0), lines::add).run(true))
                    .as("%s", lines)
                    .isTrue();
            assertThat(room.level(0)).isEqualTo(0.5);
        }
        assertThat(String.join("\n", lines))
                .contains(
                        "the gateway hears this node",
                        "reads 400 ± 0, utility 0.975",
                        "action full: 700",
                        "action off: 100",
                        "settle = \"10ms\"",
                        "noise = 0");
    }

    @Test
    void checkWarnsWhenNoActionChangesTheReading() throws IOException {
        List<String> lines = new ArrayList<>();
        try (EmulatedRoom room = new EmulatedRoom(new double[][] {{0}}, new double[] {100})) {
            NodeConfig config = NodeConfig.of(Section.parse(folder.resolve("window.toml"), example("window")));
            new NodeCheck(config, room.board(0), lines::add).run(true);
        }
        assertThat(lines).anyMatch(line -> line.startsWith("WARN  no action changed the reading"));
    }

    @Test
    void checkNamesTheCureForAWrongAddress() throws IOException {
        List<String> lines = new ArrayList<>();
        String text = example("window").replace("type = \"bh1750\"", "type = \"bh1750\"\naddress = 0x5C");
        try (EmulatedRoom room = new EmulatedRoom(new double[][] {{600}}, new double[] {100})) {
            NodeConfig config = NodeConfig.of(Section.parse(folder.resolve("window.toml"), text));

            assertThat(new NodeCheck(config, room.board(0), lines::add).run(false))
                    .isFalse();
        }
        assertThat(lines).anyMatch(line -> line.matches("FAIL .*window.toml:\\d+: no BH1750 answers at 0x5C.*0x23.*"));
    }

    private static String example(String name) throws IOException {
        return Files.readString(Corpus.example("field/" + name + ".toml"))
                .replace("mqtt://localhost:1883", broker.url());
    }
}
