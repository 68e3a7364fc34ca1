package onebit.sim.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import onebit.learn.Algorithm;
import onebit.learn.Settings;
import onebit.sim.Child;
import onebit.sim.Mosquitto;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The gateway and three agents as separate processes on Mosquitto. */
@Tag("mosquitto")
class ProcessTrialTest {
    @TempDir
    Path folder;

    private final List<AutoCloseable> running = new ArrayList<>();
    private final Map<String, Child> agents = new HashMap<>();
    private Map<String, String> environment = Map.of();
    private Mosquitto broker;
    private ShellWorld world;

    private void prepare(Settings settings) throws IOException {
        broker = Mosquitto.open(folder);
        running.add(broker);
        world = new ShellWorld(folder, settings);
        String url = "url = '" + broker.url() + "'\nwait = 'forever'";
        world.trial(url);
        for (String id : ShellWorld.IDS) {
            world.node(id, url);
        }
    }

    private Child start(Object... arguments) throws IOException {
        Child child = Child.startWith(environment, folder, arguments);
        running.add(child);
        return child;
    }

    private void startAgents(String... ids) throws IOException {
        for (String id : ids) {
            agents.put(id, start("agent", id + ".toml", "--json"));
        }
    }

    @AfterEach
    void killAll() throws Exception {
        for (AutoCloseable one : running) {
            one.close();
        }
    }

    private void awaitHeld(String id, String action) {
        await().atMost(Child.PATIENCE)
                .untilAsserted(() -> assertThat(world.held(id)).isEqualTo(action));
    }

    @ParameterizedTest
    @EnumSource(names = {"SBC_PE", "CLIMB"})
    void aTrialStartedInAnyOrderOutlivesKillingTheBrokerTheGatewayAndANodeInTurn(Algorithm learner) throws IOException {
        prepare(new Settings(learner, 300, 0.4));
        broker.close();
        startAgents("a");
        Child gateway = start("gateway", "trial.toml", "--json");
        agents.get("a").awaitLog("cannot reach the broker");
        broker.restart();
        startAgents("b", "c");

        world.awaitRound(40);
        broker.close();
        for (String id : ShellWorld.IDS) {
            agents.get(id).awaitLog("no word from the gateway; taking the safe action");
            awaitHeld(id, ShellWorld.SAFE);
        }
        long before = world.rounds();
        broker.restart();

        world.awaitRound(before + 40);
        gateway.close();
        before = world.rounds();
        gateway = start("gateway", "trial.toml", "--json");
        gateway.awaitLog("resuming the trial");

        world.awaitRound(before + 40);
        agents.get("b").close();
        gateway.awaitLog("paused: no answer from b");
        startAgents("b");

        world.assertEndedAsInMemory(gateway, agents);
        assertThat(gateway.json().get("void_rounds").getAsLong()).isGreaterThanOrEqualTo(3);
        if (learner == Algorithm.SBC_PE) {
            aCommittedNodeStopsSafeAndComesBackOnItsActionWithoutABroker();
        }
    }

    private void aCommittedNodeStopsSafeAndComesBackOnItsActionWithoutABroker() throws IOException {
        int agent = IntStream.range(0, 3)
                .filter(i -> world.expected().action().get(i) != 1)
                .findFirst()
                .orElseThrow();
        String id = ShellWorld.IDS.get(agent);
        broker.close();

        agents.get(id).terminate();
        assertThat(world.held(id)).isEqualTo(ShellWorld.SAFE);

        startAgents(id);
        awaitHeld(id, world.expected().action().get(agent).toString());

        agents.get(id).close();
        assertThat(start("agent", "safe", id + ".toml").exit()).isZero();
        assertThat(world.held(id)).isEqualTo(ShellWorld.SAFE);
    }

    @Test
    void aGatewayThatIsStoppedSaysHowToResume() throws IOException {
        prepare(new Settings(Algorithm.SBC_PE, 400, 0.4));
        Child gateway = start("gateway", "trial.toml");
        gateway.awaitLog("waiting for");

        gateway.terminate();

        assertThat(gateway.err()).contains("without --new resumes the trial");
    }

    @Test
    void aSecondNodeWithTheSameIdIsExplainedAndCannotChangeTheAnswer() throws IOException {
        prepare(new Settings(Algorithm.SBC_PE, 120, 0.4));
        startAgents("a", "b", "c");
        Child gateway = start("gateway", "trial.toml", "--json");
        world.awaitRound(10);
        agents.get("c").close();
        String twin = Files.readString(folder.resolve("a.toml"))
                .replaceFirst("seed = .*", "state = 'twin.state'")
                .replace("$0 >a.held", "");
        Child second = start("agent", Files.writeString(folder.resolve("twin.toml"), twin));

        gateway.awaitLog("a is not the node that began this trial: two nodes have this id");
        second.awaitLog("does another client have the same id?");
        second.close();
        startAgents("c");

        world.assertEndedAsInMemory(gateway, agents);
    }

    @Test
    void steppingTheWallClockByYearsVoidsNoRoundAndDropsNoConnection() throws IOException {
        Path clock = Files.writeString(folder.resolve("clock"), "+0\n");
        try (Stream<Path> libraries =
                Files.find(Path.of("/usr/lib"), 3, (file, attributes) -> file.endsWith("libfaketimeMT.so.1"))) {
            environment = Map.of(
                    "LD_PRELOAD", libraries.findFirst().orElseThrow().toString(),
                    "FAKETIME_TIMESTAMP_FILE", clock.toString(),
                    "FAKETIME_NO_CACHE", "1",
                    "FAKETIME_DONT_FAKE_MONOTONIC", "1",
                    "FAKETIME_FORCE_MONOTONIC_FIX", "0");
        }
        prepare(new Settings(Algorithm.SBC_PE, 200, 0.4));
        startAgents("a", "b", "c");
        // Under the fake clock a node starts slowly, and the gateway would warn that it waits for it.
        agents.values().forEach(agent -> agent.awaitLog("is connected to"));
        Child gateway = start("gateway", "trial.toml", "--json");

        world.awaitRound(30);
        Files.writeString(clock, "+3y\n");
        world.awaitRound(90);
        Files.writeString(clock, "-86407h\n");

        world.assertEndedAsInMemory(gateway, agents);
        assertThat(gateway.json().get("void_rounds").getAsLong()).isZero();
        assertThat(gateway.err() + agents.get("a").err()).doesNotContain("WARN");
        // The step is real: a later line of the log is seven hours of the day behind the first.
        agents.get("a").terminate();
        List<Integer> hours = agents.get("a")
                .err()
                .lines()
                .map(line -> Integer.parseInt(line.substring(0, 2)))
                .toList();
        assertThat(Math.floorMod(hours.get(0) - hours.get(hours.size() - 1), 24))
                .isBetween(6, 7);
    }
}
