package onebit.internal.command.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import onebit.agent.config.NodeConfig;
import onebit.config.Addresses;
import onebit.internal.broker.SmallBroker;
import onebit.internal.local.FleetRun;
import onebit.internal.node.NodeGroup;
import onebit.mqtt.Broker;
import onebit.mqtt.Link;
import onebit.sim.Child;
import onebit.sim.Cli;
import onebit.sim.Mosquitto;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** {@code fleet run} and {@code agent} with several files. Each node reads what it last wrote; a wants 1, b 2, and 3 is safe. */
@Tag("lengthy")
@Timeout(300)
class OneProcessTest {
    private static final InetSocketAddress ANY_PORT = Addresses.listen("0");
    private static final String NODES = """
            [defaults]
            sensor = { type = "file", path = "{id}.out", settle = "0ms" }
            actuator = { type = "command", command = ["sh", "-c", "echo {value} >{id}.new; mv {id}.new {id}.out"], values = [1, 2, 3], safe = "3" }
            utility = { type = "target", target = 1, band = 2, noise = 0 }
            [nodes.a]
            [nodes.b]
            utility.target = 2
            """;
    private static final String RACE = "trial = { learner = 'race' }\n";

    @TempDir
    Path folder;

    @Test
    void aKilledRunResumesLeavesItsAnswerInPlaceAndPutsItBackWhenRunAgain() throws IOException {
        Path file = write("trial = { learner = 'sbc-pe', rounds = 400, epsilon = 0.05 }\n" + NODES);
        try (Child first = Child.start(folder, "fleet", "run", "--hold")) {
            first.awaitLog("joined");
            assertThat(Cli.run("fleet", "run", file).err()).contains("running already");
            assertThat(Cli.run("gateway", "start", file).exit()).isZero();
            await().atMost(Child.PATIENCE)
                    .until(() -> status(file).get("rounds").getAsInt() > 0);
        }
        try (Child second = Child.start(folder, "fleet", "run", "--json")) {
            assertThat(second.exit()).isZero();
            assertThat(second.err()).contains("resuming");
            assertThat(second.json().get("names")).hasToString("[\"1\",\"2\"]");
        }
        assertThat(outputs()).isEqualTo("12");

        assertThat(Cli.run("fleet", "safe", "--stopped", file).exit()).isZero();
        assertThat(outputs()).isEqualTo("12");
        assertThat(Cli.run("fleet", "safe", file).exit()).isZero();
        assertThat(outputs()).isEqualTo("33");
        Files.delete(folder.resolve("fleet-state/a.state"));
        assertThat(Cli.run("fleet", "run", file).out()).contains("after 400 rounds");
        assertThat(outputs()).isEqualTo("12");
        assertThat(Cli.run("report", file).exit()).isZero();
    }

    @Test
    void anAnswerIsNeverReportedForAFileThatHasBeenEditedSinceItsTrialBegan() throws IOException {
        Path file = write(RACE + NODES);
        assertThat(Cli.run("fleet", "run", file).exit()).isZero();
        write(RACE + NODES.replace("target = 2", "target = 3"));
        assertThat(Cli.run("fleet", "run", file).exit()).isZero();
        assertThat(outputs()).isEqualTo("13");
        write(RACE
                + NODES.replace("target = 2", "target = 3").replace("[1, 2, 3]", "[2, 1, 3], names = ['1', '2', '3']"));
        assertThat(Cli.run("fleet", "run", file).exit()).isZero();
        assertThat(outputs()).isEqualTo("13");

        String endless = "trial = { learner = 'sbc-pe', rounds = 1000000, epsilon = 0.05 }\n" + NODES;
        for (String text : List.of(endless, endless.replace("0ms", "1ms"))) {
            write(text);
            try (Child run = Child.start(folder, "fleet", "run")) {
                run.awaitLog("exploring");
                assertThat(run.err().contains("resuming")).isEqualTo(!text.equals(endless));
                await().atMost(Child.PATIENCE)
                        .until(() -> status(file).get("rounds").getAsInt() > 20);
                run.terminate();
            }
        }
        write(endless.replace("target = 2", "target = 3"));
        Cli edited = Cli.run("fleet", "run", file);
        assertThat(edited.exit()).isEqualTo(2);
        assertThat(edited.err()).contains("has changed", "--new");
    }

    @Test
    void devicesOnTheBrokerInsideGetTheAnswerBeforeTheProcessEndsOrItFails() throws IOException {
        int port = Mosquitto.freePort();
        Path file = write(
                "broker.port = " + port + "\n" + RACE
                        + NODES.replaceAll(
                                        "type = \"command\".*\\], values",
                                        "type = \"mqtt\", topic = \"set/{id}\", state_topic = \"is/{id}\", values")
                                .replace(
                                        "type = \"file\", path = \"{id}.out\"",
                                        "type = \"mqtt\", topic = \"lux/{id}\", request_topic = \"get/{id}\", request = \"?\""));
        Map<String, String> lamps = new ConcurrentHashMap<>();
        AtomicBoolean obeying = new AtomicBoolean(true);
        AtomicBoolean corrected = new AtomicBoolean();
        try (Link devices = new Link(Broker.at("mqtt://127.0.0.1:" + port), "devices", null)) {
            devices.subscribe("set/+", (topic, payload, retained) -> {
                if (!obeying.get()) {
                    corrected.set(true);
                    return;
                }
                lamps.put(topic.substring(4), new String(payload, StandardCharsets.UTF_8));
                devices.publish("is/" + topic.substring(4), payload, false);
            });
            devices.subscribe(
                    "get/+",
                    (topic, payload, retained) -> devices.publish(
                            "lux/" + topic.substring(4),
                            lamps.getOrDefault(topic.substring(4), "").getBytes(StandardCharsets.UTF_8),
                            false));
            devices.start();
            for (int run = 0; run < 2; run++) {
                lamps.clear();
                Cli fleet = Cli.run("fleet", "run", file);
                assertThat(fleet.exit()).as(fleet.err()).isZero();
                assertThat(lamps).isEqualTo(Map.of("a", "1", "b", "2"));
            }

            try (FleetRun run = FleetRun.open(file, true)) {
                assertThatThrownBy(() -> run.run(result -> {
                            obeying.set(false);
                            devices.publish("is/a", "3".getBytes(StandardCharsets.UTF_8), false);
                            await().atMost(Child.PATIENCE).untilTrue(corrected);
                        }))
                        .hasMessageStartingWith("a: the actuator has left the answer");
            }
        }
    }

    @Test
    void aOneShotRunEndsWithTheNameOfANodeThatCannotStartAndWithoutAnAnswerExitsWith3() throws IOException {
        Path file = write(RACE + NODES + "sensor = { type = 'bh1750', bus = 200 }\n");
        Cli broken = Cli.run("fleet", "run", file);
        assertThat(broken.exit()).isEqualTo(1);
        assertThat(broken.err()).startsWith("onebit: b: " + file + ":9: ");

        write(RACE + NODES + "utility.cost = [0, 0.6, 0]\nutility.threshold = 0.6\n");
        assertThat(Cli.run("fleet", "run", "--new", file).exit()).isEqualTo(3);
        assertThat(outputs()).isEqualTo("33");
    }

    @Test
    void underTrackASignalLeavesOnlyANodeThatIsToHoldOnItsAgreedAction() throws IOException {
        Path file = write("trial = { learner = 'track' }\n" + NODES + "on_stop = 'hold'\n");
        try (Child run = Child.start(folder, "fleet", "run")) {
            run.awaitLog("calibrated");
            await().atMost(Child.PATIENCE)
                    .untilAsserted(() -> assertThat(
                                    status(file).getAsJsonArray("nodes").asList())
                            .extracting(
                                    node -> node.getAsJsonObject().get("agreed").toString())
                            .containsExactly("0", "1"));
            run.terminate();
            assertThat(run.out()).contains("Only nodes with on_stop");
        }
        assertThat(outputs()).isEqualTo("32");
        Files.writeString(folder.resolve("b.out"), "1");
        Cli.run("fleet", "safe", "--stopped", file);
        assertThat(outputs()).isEqualTo("32");
    }

    @Test
    void aCommittedNodeThatIsToHoldDoesSoThroughItsServicesLastStep() throws IOException {
        try (SmallBroker broker = SmallBroker.start(ANY_PORT)) {
            List<Path> nodes = built(broker, NODES + "on_stop = 'hold'\n");
            try (Child agent = Child.start(folder, "agent", "--json", nodes.get(0), nodes.get(1))) {
                assertThat(Cli.run("gateway", folder.resolve("fleet-files/gateway/trial.toml"))
                                .exit())
                        .isZero();
                agent.terminate();
                assertThat(agent.out()).contains("\"node\":\"a\"", "\"node\":\"b\"");
                assertThat(agent.err().lines()).allMatch(line -> line.matches("\\S+ \\w+ +[ab]: (?![ab]:).*"));
            }
            assertThat(outputs()).isEqualTo("32");
            Cli.run("agent", "safe", "--stopped", nodes.get(0), nodes.get(1));
            assertThat(outputs()).isEqualTo("32");

            Cli safe = Cli.run("agent", "safe", folder.resolve("missing.toml"), nodes.get(1));
            assertThat(safe.exit()).isEqualTo(2);
            assertThat(outputs()).isEqualTo("33");
        }
    }

    @Test
    void aNodeWhosePartsHangKeepsNoOtherFromItsSafeActionOnSilenceOrAtASignal() throws IOException {
        try (SmallBroker broker = SmallBroker.start(ANY_PORT)) {
            // Every move of a waits for as long as the file "hang" exists.
            List<Path> nodes = built(
                    broker,
                    NODES.replace("[defaults]", "[defaults]\nsilence = '2s'")
                            .replace(
                                    "[nodes.a]",
                                    "[nodes.a]\nactuator.timeout = '100s'\nactuator.command = ['sh', '-c',"
                                            + " 'while [ -e ../../../hang ]; do sleep 0.1; done; echo {value} >../../../a.out']"));
            Path trial = folder.resolve("fleet-files/gateway/trial.toml");
            Path hang = folder.resolve("hang");
            try (Child agent = Child.start(folder, "agent", nodes.get(0), nodes.get(1))) {
                Cli.run("gateway", trial);
                Files.createFile(hang);
                try (Child gateway = Child.start(folder, "gateway", "--new", trial)) {
                    await().atMost(Child.PATIENCE).until(() -> agent.err().split("b: joined", -1).length > 2);
                    gateway.awaitLog("exploring");
                }
                agent.awaitLog("b: no word from the gateway");
                await().atMost(Child.PATIENCE).until(() -> outputs().endsWith("3"));

                new Thread(agent::terminate).start();
                agent.awaitLog("b: stopped on the safe action");
                assertThat(agent.err()).doesNotContain("a: stopped");
                Files.delete(hang);
                agent.exit();
                assertThat(outputs()).isEqualTo("33");
            } finally {
                Files.deleteIfExists(hang);
            }
        }
    }

    @Test
    void aNodeThatFailsIsStartedAgainAndTheGroupFailsOnlyWithItsLast() throws IOException {
        try (SmallBroker broker = SmallBroker.start(ANY_PORT)) {
            List<NodeConfig> nodes = built(broker, NODES + "state = '../../../late/b.state'\n").stream()
                    .map(NodeConfig::read)
                    .toList();
            NodeGroup.Policy quick = new NodeGroup.Policy(false, Duration.ofMillis(50), Duration.ofMinutes(1));
            try (NodeGroup alone = new NodeGroup(nodes.subList(1, 2), quick, (node, outcome) -> {})) {
                alone.start();
                assertThat(alone.failure().join()).hasMessageStartingWith("b: ");
            }
            try (NodeGroup group = new NodeGroup(nodes, quick, (node, outcome) -> {})) {
                group.start();
                assertThat(broker.awaitListener("onebit/default/to/a", Child.PATIENCE))
                        .isTrue();
                assertThat(broker.awaitListener("onebit/default/to/b", Duration.ofMillis(300)))
                        .isFalse();
                Files.createDirectory(folder.resolve("late"));
                assertThat(broker.awaitListener("onebit/default/to/b", Child.PATIENCE))
                        .isTrue();
                assertThat(group.failure()).isNotDone();
            }
        }
    }

    private List<Path> built(SmallBroker broker, String nodes) throws IOException {
        String fromNodesFolder = nodes.replace("{id}.out", "../../../{id}.out");
        FleetFixtures.built(folder, "broker.url = '" + broker.url() + "'\n" + RACE + fromNodesFolder);
        return List.of(
                folder.resolve("fleet-files/nodes/a/node.toml"), folder.resolve("fleet-files/nodes/b/node.toml"));
    }

    private static JsonObject status(Path file) {
        return Cli.run("gateway", "status", "--json", file).json().get(0);
    }

    private String outputs() throws IOException {
        return Files.readString(folder.resolve("a.out")).strip()
                + Files.readString(folder.resolve("b.out")).strip();
    }

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("fleet.toml"), text);
    }
}
