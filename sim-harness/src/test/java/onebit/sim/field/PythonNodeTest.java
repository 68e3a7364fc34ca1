package onebit.sim.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import onebit.agent.Agent;
import onebit.gateway.TrialResult;
import onebit.learn.Algorithm;
import onebit.learn.Settings;
import onebit.sim.Child;
import onebit.sim.Cli;
import onebit.sim.Corpus;
import onebit.sim.Mosquitto;
import onebit.sim.engine.Outcome;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The node in examples/python takes seat b, between two Java nodes. */
@Tag("mosquitto")
class PythonNodeTest {
    private static final int ROUNDS = 500;

    private static final String SENSOR = "sh -c 'test ! -e sensor-broken && read a <a.held && read b <b.held"
            + " && read c <c.held && read u <u-b-$a$b$c && echo $u'";

    private static final String ACTUATOR = "sh -c 'test ! -e actuator-broken && echo $0 >b.held'";

    @TempDir
    Path folder;

    private final Site site = new Site();
    private Mosquitto broker;
    private ShellWorld world;
    private String seed;
    private String safe;
    private Path trial;
    private Process python;
    private CompletableFuture<Agent.Outcome> neighbour;
    private CompletableFuture<TrialResult> result;

    @BeforeEach
    void startTheTrial() throws IOException {
        broker = Mosquitto.open(folder);
        world = new ShellWorld(folder, new Settings(Algorithm.SBC_PE, ROUNDS, 0.4));
        String url = "url = '" + broker.url() + "'";
        seed = Files.readString(world.node("b", url)).replaceFirst("(?s).*?seed = (\\S+).*", "$1");
        // Not the action that it will commit to, so that the two can be told apart.
        safe = String.valueOf((world.expected().action().get(1) + 1) % 3);
        startPython();
        neighbour = site.agent(world.node("a", url));
        var unused = site.agent(world.node("c", url));
        trial = world.trial(url);
        result = site.gateway(trial);
        world.awaitRound(40);
    }

    @AfterEach
    void stopAll() {
        kill();
        site.close();
        broker.close();
    }

    @Test
    void killedAndRestartedInTheMiddleItEndsWithTheCountersAndActionOfTheRunInMemory() throws IOException {
        kill();
        assertThat(world.rounds()).isLessThan(ROUNDS);
        startPython();
        assertEndedAsInMemory();

        String committed = world.held("b");
        python.destroy();
        python.onExit().join();
        assertThat(world.held("b")).isEqualTo(safe);
        startPython();
        awaitHeld(committed);
    }

    @Test
    void faultsAPauseAndASilenceChangeNothingInHowItEnds() throws IOException {
        for (String part : List.of("sensor", "actuator")) {
            Path broken = Files.createFile(folder.resolve(part + "-broken"));
            awaitLog("The " + part + " failed");
            Files.delete(broken);
            world.awaitRound(world.rounds() + 10);
        }

        order("pause");
        awaitHeld(safe);
        order("resume");
        world.awaitRound(world.rounds() + 10);

        broker.close();
        awaitLog("The gateway is silent");
        awaitHeld(safe);
        broker.restart();
        assertEndedAsInMemory();
    }

    @Test
    void anAbortedTrialLeavesItOnItsSafeActionWithNoCommitment() throws IOException {
        order("abort");
        assertThat(Site.action(result)).containsExactly(0xFFFF, 0xFFFF, 0xFFFF);
        assertThat(world.held("b")).isEqualTo(safe);
        assertThat(state().has("action")).isFalse();
    }

    private void assertEndedAsInMemory() throws IOException {
        Outcome expected = world.expected();
        assertThat(Site.action(result)).isEqualTo(expected.action());
        assertThat(world.held("b")).isEqualTo(expected.action().get(1).toString());
        assertThat(state().get("counters"))
                .isEqualTo(new Gson().toJsonTree(expected.counters().get(1)));
        assertThat(neighbour.join().counters()).isEqualTo(expected.counters().get(0));
    }

    private void startPython() throws IOException {
        List<String> command = new ArrayList<>(
                List.of("/usr/bin/python3", Corpus.example("python/node.py").toString()));
        command.addAll(List.of("--id", "b", "--port", String.valueOf(broker.port()), "--state", "b.json"));
        command.addAll(List.of("--actions", "0", "1", "2", "--safe", safe, "--range", "0", "1"));
        command.addAll(List.of("--sensor", SENSOR, "--actuator", ACTUATOR));
        command.addAll(List.of("--seed=" + seed, "--settle=0", "--silence=2"));
        python = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("b.log").toFile())
                .start();
        awaitLog("Connecting to");
    }

    private void kill() {
        python.destroyForcibly().onExit().join();
    }

    private void order(String order) {
        Cli run = Cli.run("gateway", order, trial);
        assertThat(run.exit()).as(run.err()).isZero();
    }

    private JsonObject state() throws IOException {
        return JsonParser.parseString(Files.readString(folder.resolve("b.json")))
                .getAsJsonObject();
    }

    private void awaitLog(String text) {
        await().atMost(Child.PATIENCE)
                .untilAsserted(
                        () -> assertThat(folder.resolve("b.log")).content().contains(text));
    }

    private void awaitHeld(String action) {
        await().atMost(Child.PATIENCE)
                .untilAsserted(() -> assertThat(world.held("b")).isEqualTo(action));
    }
}
