package onebit.sim.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import onebit.sim.Child;
import onebit.sim.Cli;
import onebit.sim.Mosquitto;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * {@code track} as separate processes on Mosquitto. Each lamp is a command that writes its level to a file. Each desk reads
 * 200 lx a level of its own lamp and 50 of every other's, and the first has a window. All want 300 lx, which all at level
 * 1 give them in the dark.
 */
@Tag("mosquitto")
class TrackingProcessTest {
    private static final List<String> IDS = List.of("a", "b", "c");

    @TempDir
    Path folder;

    private final List<AutoCloseable> running = new ArrayList<>();
    private final Map<String, Child> agents = new HashMap<>();

    @AfterEach
    void killAll() throws Exception {
        for (AutoCloseable one : running) {
            one.close();
        }
    }

    @Test
    void theRoomOutlivesKillingANodeAndThenTheGatewayWithoutANewCalibration() throws IOException {
        writeFiles();
        for (String id : IDS) {
            agents.put(id, start("agent", id + ".toml"));
        }
        Child gateway = start("gateway", "trial.toml");
        gateway.awaitLog("calibrated");
        awaitLevels("111");
        await().atMost(Child.PATIENCE).until(() -> Files.exists(folder.resolve("c.state.model")));
        int calibrated = gateway.err().length();
        long movesOfC = moves("c");

        agents.get("c").close();
        awaitTrack("away", "[\"c\"]");
        daylight(220);
        awaitLevels("011");

        agents.put("c", start("agent", "c.toml"));
        agents.get("c").awaitLog("holding 1");
        awaitTrack("away", "[]");
        awaitTrack("unmodelled", "[]");
        assertThat(gateway.err().substring(calibrated))
                .containsPattern("for an expected gain of .*: a to action 0")
                .doesNotContain("calibrat", "%");

        gateway.close();
        for (String id : IDS) {
            agents.get(id).awaitLog("no word from the gateway");
        }
        assertThat(levels()).isEqualTo("011");

        gateway = start("gateway", "trial.toml", "--json");
        gateway.awaitLog("resuming the trial");
        awaitTrack("activity", "\"watching\"");
        long resumed = status().get("rounds").getAsLong();
        await().atMost(Child.PATIENCE).until(() -> status().get("rounds").getAsLong() > resumed + 5);
        awaitTrack("away", "[]");
        awaitTrack("unmodelled", "[]");
        gateway.terminate();

        assertThat(gateway.err()).doesNotContain("calibrat");
        assertThat(gateway.json().get("action")).hasToString("[0,1,1]");
        assertThat(moves("c")).as("c has no reason to move").isEqualTo(movesOfC);
    }

    private void writeFiles() throws IOException {
        Mosquitto broker = Mosquitto.open(folder);
        running.add(broker);
        daylight(0);
        Files.writeString(folder.resolve("trial.toml"), """
                nodes = ["a", "b", "c"]
                learner = "track"
                seed = 1
                node_timeout = "3s"
                broker.url = "%s"
                """.formatted(broker.url()));
        for (String id : IDS) {
            Files.writeString(folder.resolve(id + ".held"), "0\n");
            Files.writeString(folder.resolve(id + ".toml"), """
                    id = "%1$s"
                    silence = "5s"
                    broker.url = "%2$s"
                    [sensor]
                    type = "command"
                    command = ["sh", "-c", '''read a <a.held; read b <b.held; read c <c.held; read sun <daylight
                      echo $((150 * %1$s + 50 * (a + b + c) + %3$d * sun))''']
                    settle = "0ms"
                    [actuator]
                    type = "command"
                    command = ["sh", "-c", '''read was <%1$s.held; [ $was = $0 ] || echo $0 >>%1$s.moves
                      echo $0 >%1$s.next; mv %1$s.next %1$s.held''', "{value}"]
                    values = [0, 1, 2]
                    [utility]
                    type = "target"
                    target = 300
                    band = 300
                    cost = [0, 0.02, 0.04]
                    """.formatted(id, broker.url(), id.equals("a") ? 1 : 0));
        }
    }

    private Child start(Object... arguments) throws IOException {
        Child child = Child.start(folder, arguments);
        running.add(child);
        return child;
    }

    private void daylight(int lux) throws IOException {
        Path next = Files.writeString(folder.resolve("daylight.next"), lux + "\n");
        Files.move(next, folder.resolve("daylight"), StandardCopyOption.ATOMIC_MOVE);
    }

    private String levels() throws IOException {
        StringBuilder levels = new StringBuilder();
        for (String id : IDS) {
            levels.append(Files.readString(folder.resolve(id + ".held")).strip());
        }
        return levels.toString();
    }

    private long moves(String id) throws IOException {
        return Files.readAllLines(folder.resolve(id + ".moves")).size();
    }

    /** Waits until these levels are agreed and the lamps hold them, which a probe might do by chance. */
    private void awaitLevels(String levels) {
        awaitTrack("agreed", "[" + String.join(",", levels.split("")) + "]");
        await().atMost(Child.PATIENCE).untilAsserted(() -> assertThat(levels()).isEqualTo(levels));
    }

    private JsonObject status() {
        return Cli.run("gateway", "status", folder.resolve("trial.toml"), "--json")
                .json()
                .get(0);
    }

    private void awaitTrack(String key, String json) {
        await().atMost(Child.PATIENCE).ignoreExceptions().untilAsserted(() -> {
            JsonObject status = status();
            assertThat(status.get("running").getAsBoolean()).isTrue();
            assertThat(status.getAsJsonObject("track").get(key)).hasToString(json);
        });
    }
}
