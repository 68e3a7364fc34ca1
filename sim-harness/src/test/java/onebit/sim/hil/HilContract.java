package onebit.sim.hil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import onebit.agent.Agent;
import onebit.gateway.journal.Journal;
import onebit.learn.Algorithm;
import onebit.protocol.Message;
import onebit.protocol.Wire;
import onebit.sim.Cli;
import onebit.sim.Corpus;
import onebit.sim.game.Problem;
import onebit.sim.game.TableGame;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What {@code onebit hil} must do on any broker. */
@Timeout(240)
abstract class HilContract {
    private static final Path PUMPS = Corpus.example("games/pumps.nfg");

    @TempDir
    Path folder;

    abstract String url();

    final JsonObject assertEndsAsSim(List<Object> both, Object... onlyHil) {
        Cli sim = Cli.run(
                Stream.of(List.of("sim", "--json"), both).flatMap(List::stream).toArray());
        Cli hil = Cli.run(Stream.of(List.of("hil", "--json", "--broker", url()), both, List.of(onlyHil))
                .flatMap(List::stream)
                .toArray());

        assertThat(hil.exit()).as(hil.err()).isEqualTo(sim.exit());
        List<JsonObject> played = hil.json();
        List<JsonObject> expected = sim.json();
        if (List.of(onlyHil).contains("--faults")) {
            // Void rounds are read too, and a node that has crashed cannot vouch for the world.
            Stream.concat(played.stream(), expected.stream())
                    .forEach(run -> List.of("readings", "moves", "steady", "check_rounds")
                            .forEach(run::remove));
        }
        assertThat(played).isNotEmpty().isEqualTo(expected);
        return played.get(0);
    }

    @ParameterizedTest
    @EnumSource(value = Algorithm.class, mode = EnumSource.Mode.EXCLUDE, names = "TRACK")
    void everyLearnerEndsAsInMemory(Algorithm learner) {
        JsonObject run = assertEndsAsSim(List.of(
                "random:3x2",
                "--learner",
                learner.label(),
                "--rounds",
                200,
                "--epsilon",
                0.6,
                "--seed",
                3,
                "--weights",
                "1,2,0.5",
                "--threshold",
                0.05,
                "--noise",
                0.01));

        assertThat(run.get("action").isJsonArray()).isTrue();
    }

    @Test
    void aRunWithoutAnEndorsedRoundGivesNoAnswer() {
        JsonObject run = assertEndsAsSim(List.of(PUMPS, "--rounds", 20, "--epsilon", 0.5, "--threshold", 1e9));

        assertThat(run.get("action").isJsonNull()).isTrue();
        assertThat(run.get("ending").getAsString()).isEqualTo("nothing-endorsed");
    }

    @Test
    void injectedFaultsCostOnlyTime() {
        Path journal = folder.resolve("faults.journal");
        assertEndsAsSim(
                List.of("random:3x2", "--rounds", 80, "--epsilon", 0.6),
                "--journal",
                journal,
                "--faults",
                "loss=0.03,duplicate=0.1,delay=2ms,crash=0.1");

        try (Journal kept = Journal.open(journal)) {
            assertThat(kept.voidRounds()).isPositive();
        }
    }

    @Test
    void theBrokerSeesNoReadingUtilityOrExplorationAction() throws MqttException {
        List<Map.Entry<String, byte[]>> traffic = new CopyOnWriteArrayList<>();
        JsonObject run;
        try (MqttClient recorder =
                new MqttClient(url().replace("mqtt:", "tcp:"), "recorder", new MemoryPersistence())) {
            recorder.connect();
            recorder.subscribe("#", 0, (topic, message) -> {
                if (!message.isRetained()) {
                    traffic.add(Map.entry(topic, message.getPayload()));
                }
            });
            run = assertEndsAsSim(List.of("random:3x4", "--rounds", 100, "--epsilon", 0.6), "--fleet", "spied");
            await().until(() -> traffic.stream()
                            .filter(one -> Wire.decode(one.getValue()) instanceof Message.Done)
                            .count()
                    >= 3);
            recorder.disconnect();
        }

        // A node's whole output is accounted for: its profile, its final action, and per round one of two messages.
        Problem problem = Problem.of(TableGame.random(new int[] {4, 4, 4}, 0));
        Set<String> bits = new HashSet<>();
        for (Map.Entry<String, byte[]> one : traffic) {
            String topic = one.getKey();
            assertThat(topic).matches("onebit/spied/(down|claim|(up|to)/agent-[123])");
            if (topic.endsWith("claim")) {
                assertThat(new String(one.getValue(), StandardCharsets.UTF_8)).matches("|\\w{16} \\w{8} \\d+");
                continue;
            }
            Message message = Wire.decode(one.getValue());
            assertThat(Wire.encode(message)).isEqualTo(one.getValue());
            if (message instanceof Message.Hello hello) {
                assertThat(hello.profile()).isEqualTo(problem.profiles().get(topic.charAt(topic.length() - 1) - '1'));
            } else if (message instanceof Message.Welcome welcome) {
                assertThat(welcome.setup().sharedSeed())
                        .as("no seed from which actions follow")
                        .isZero();
            } else if (message instanceof Message.Round round && round.previous() != null) {
                assertThat(round.previous().length()).as("only the AND").isLessThanOrEqualTo(1);
            } else if (message instanceof Message.Up && !(message instanceof Message.Done)) {
                String hex = HexFormat.of().formatHex(one.getValue());
                long round = ((Message.Answer) message).round();
                assertThat(hex).matches("b12[123]%08x0001%08x".formatted(message.trial(), round));
                if (message instanceof Message.Bit bit) {
                    assertThat(bits).as("one value a round").doesNotContain(topic + round + !bit.value());
                    bits.add(topic + round + bit.value());
                }
            }
        }
        assertThat(bits).hasSize(3 * (100 + run.get("check_rounds").getAsInt()));
    }

    @Test
    void aSeparatelyStartedAgentTakesItsSeatRunAfterRunAndMovesARealActuator() throws IOException {
        Path file = Files.writeString(folder.resolve("seat.toml"), """
                id = "agent-2"
                fleet = "hil"
                broker.url = "%s"
                sensor.type = "harness"
                actuator = { type = "custom", names = ["a", "b", "c"] }
                """.formatted(url()));
        List<Integer> moves = new CopyOnWriteArrayList<>();
        List<Agent.Outcome> outcomes = new CopyOnWriteArrayList<>();
        try (Agent agent = Agent.open(file, null, moves::add).onOutcome(outcomes::add)) {
            new Thread(agent::run).start();

            assertEndsAsSim(
                    List.of("random:2x3", "--rounds", 60, "--epsilon", 0.6, "--noise", 0.01, "--runs", 2),
                    "--external",
                    "agent-2");

            assertThat(outcomes).hasSize(2);
            assertThat(moves).contains(0, 1, 2).endsWith(outcomes.get(1).action());
        }
        assertThat(moves).endsWith(0);
    }
}
