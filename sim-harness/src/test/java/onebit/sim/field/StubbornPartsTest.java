package onebit.sim.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import onebit.agent.Agent;
import onebit.gateway.TrialResult;
import onebit.mqtt.Link;
import onebit.sim.hil.EmbeddedBroker;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A node whose parts hang or are missing still ends up on the right action. */
class StubbornPartsTest {
    private static EmbeddedBroker broker;

    @TempDir
    Path folder;

    private final Site site = new Site();
    private final List<Integer> moves = new CopyOnWriteArrayList<>();

    @BeforeAll
    static void startBroker() {
        broker = EmbeddedBroker.start(EmbeddedBroker.ANY_PORT);
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @AfterEach
    void stop() {
        site.close();
    }

    private Path node(String sensor) throws IOException {
        return Files.writeString(folder.resolve("node.toml"), """
                id = "a"
                broker.url = "%s"
                sensor = { %s, settle = "0ms" }
                actuator = { type = "custom", names = ["off", "on"] }
                utility = { type = "higher", range = [0, 1], noise = 0 }
                """.formatted(broker.url(), sensor));
    }

    private CompletableFuture<TrialResult> trial() throws IOException {
        return site.gateway(Files.writeString(
                folder.resolve("trial.toml"), "nodes = ['a']\nlearner = 'race'\nbroker.url = '" + broker.url() + "'"));
    }

    private int held() {
        return moves.isEmpty() ? -1 : moves.get(moves.size() - 1);
    }

    @Test
    void aStopTakesTheSafeActionWhileTheSensorHangs() throws IOException {
        CompletableFuture<Double> never = new CompletableFuture<>();
        Agent agent = Agent.open(node("type = 'custom'"), () -> held() == 1 ? never.join() : 0, moves::add);
        new Thread(agent::run).start();
        var unused = trial();
        await().until(() -> never.getNumberOfDependents() > 0);

        agent.close();

        assertThat(moves).endsWith(1, 0);
        never.complete(1.0);
    }

    @Test
    void aSlowMoveCannotFinishAfterTheSafeOne() throws Exception {
        CompletableFuture<Void> slow = new CompletableFuture<>();
        Agent agent = Agent.open(node("type = 'custom'"), () -> 0, action -> {
            if (action == 1) {
                slow.join();
            }
            moves.add(action);
        });
        new Thread(agent::run).start();
        var unused = trial();
        await().until(() -> slow.getNumberOfDependents() > 0);

        Thread stopper = new Thread(agent::close);
        stopper.start();
        await().until(() ->
                !stopper.isAlive() || Arrays.toString(stopper.getStackTrace()).contains("moveLast"));
        assertThat(moves).as("nothing has overtaken the move").containsExactly(0);
        slow.complete(null);
        stopper.join();

        assertThat(moves).startsWith(0, 1).endsWith(0);
    }

    @Test
    void aCommittedNodeHoldsItsActionThoughItsSensorIsGone() throws IOException {
        try (Agent agent = Agent.open(node("type = 'custom'"), this::held, moves::add)) {
            new Thread(agent::run).start();
            assertThat(Site.action(trial())).containsExactly(1);
        }
        moves.clear();
        List<String> states = new CopyOnWriteArrayList<>();
        site.client(
                folder,
                "watcher",
                "url = '" + broker.url() + "'",
                link -> link.subscribe(
                        "onebit/default/availability/a",
                        (topic, payload, retained) -> states.add(new String(payload, StandardCharsets.UTF_8))));

        try (Agent agent = Agent.open(node("type = 'ds18b20', id = '28-000000000000'"), null, moves::add)) {
            new Thread(agent::run).start();
            await().until(() -> states.contains(Link.ONLINE) && !moves.isEmpty());

            assertThat(moves).containsExactly(1);
        }
    }
}
