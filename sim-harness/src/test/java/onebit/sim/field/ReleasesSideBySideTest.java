package onebit.sim.field;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import onebit.learn.Algorithm;
import onebit.learn.Settings;
import onebit.sim.Child;
import onebit.sim.Mosquitto;
import onebit.sim.release.Release;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A release's own jars and today's code, as separate processes on Mosquitto, in one trial and on the same files. */
@Tag("mosquitto")
@Tag("release")
class ReleasesSideBySideTest {
    private static final List<Settings> TRIALS = List.of(
            new Settings(Algorithm.SBC_PE, 150, 0.4),
            new Settings(Algorithm.SBC_PE_JOINT, 150, 0.4),
            new Settings(Algorithm.RACE, 1000, 0),
            new Settings(Algorithm.CLIMB, 300, 0));

    @TempDir
    Path folder;

    private final Deque<AutoCloseable> running = new ArrayDeque<>();
    private final Map<String, Child> nodes = new HashMap<>();
    private ShellWorld world;

    static Stream<Arguments> trials() throws IOException {
        return Release.all().stream().flatMap(release -> TRIALS.stream().map(trial -> Arguments.of(release, trial)));
    }

    @AfterEach
    void killAll() throws Exception {
        while (!running.isEmpty()) {
            running.pop().close();
        }
    }

    @ParameterizedTest
    @MethodSource("trials")
    void releasedNodesPlayUnderTodaysGatewayAndKeepTheirCommitmentsWhenUpgraded(Release release, Settings trial)
            throws IOException {
        prepare(trial);
        startReleasedNodes(release, "a", "b", "c");
        world.assertEndedAsInMemory(todaysGateway(), nodes);

        nodes.values().forEach(Child::close);
        for (String id : ShellWorld.IDS) {
            Files.delete(folder.resolve(id + ".held"));
        }
        startTodaysNodes("a", "b", "c");

        for (int agent = 0; agent < 3; agent++) {
            String id = ShellWorld.IDS.get(agent);
            String committed = world.expected().action().get(agent).toString();
            nodes.get(id).awaitLog("holding");
            assertThat(nodes.get(id).err()).contains("holding " + committed + ", its committed action");
            assertThat(world.held(id)).isEqualTo(committed);
        }
    }

    @ParameterizedTest
    @MethodSource("trials")
    void todaysNodesPlayUnderTheReleasedGatewayWhoseUpgradeDoesNotRestartTheTrial(Release release, Settings trial)
            throws IOException {
        prepare(trial);
        startTodaysNodes("a", "b", "c");
        Child released = releasedGateway(release);
        world.assertEndedAsInMemory(released, nodes);
        byte[] journal = Files.readAllBytes(folder.resolve("trial.journal"));

        Child upgraded = todaysGateway();

        world.assertEndedAsInMemory(upgraded, nodes);
        assertThat(upgraded.err()).contains("has ended already");
        assertThat(upgraded.json().asMap()).containsAllEntriesOf(released.json().asMap());
        assertThat(folder.resolve("trial.journal")).hasBinaryContent(journal);
    }

    @ParameterizedTest
    @MethodSource("trials")
    void aFleetOfReleasedNodesAndTodaysEndsAsInMemory(Release release, Settings trial) throws IOException {
        prepare(trial);
        startReleasedNodes(release, "a", "c");
        startTodaysNodes("b");

        world.assertEndedAsInMemory(todaysGateway(), nodes);
    }

    @ParameterizedTest
    @MethodSource("trials")
    void todaysCodeResumesTheJournalAndStateFilesOfAReleaseThatWasKilledInMidTrial(Release release, Settings trial)
            throws IOException {
        prepare(trial);
        long played = killInMidTrial(release, world.expected().rounds());

        startTodaysNodes("a", "b", "c");
        Child upgraded = todaysGateway();

        upgraded.awaitLog("connecting to");
        assertThat(upgraded.err()).containsPattern("resuming the trial in .* after " + played + " rounds");
        world.assertEndedAsInMemory(upgraded, nodes);
    }

    /** The time is so short that, on any but a loaded machine, the gateway begins again for more rounds. */
    @ParameterizedTest
    @MethodSource("onebit.sim.release.Release#all")
    void releasedNodesPlayAuto(Release release) throws IOException {
        prepare(TRIALS.get(2));
        Path trial = folder.resolve("trial.toml");
        Files.writeString(
                trial,
                Files.readString(trial)
                        .replaceFirst("learner = .*\nrounds = .*", "learner = 'auto'\ntime_allowed = '25s'"));
        startReleasedNodes(release, "a", "b", "c");

        Child gateway = todaysGateway();

        assertThat(gateway.exit()).as(gateway.err()).isZero();
        assertThat(gateway.err()).contains("auto chose");
        for (int agent = 0; agent < 3; agent++) {
            assertThat(world.held(ShellWorld.IDS.get(agent)))
                    .isEqualTo(
                            gateway.json().getAsJsonArray("action").get(agent).getAsString());
        }
    }

    /** In the field a node has no {@code seed}, and its play follows from the secret in its state file. */
    @ParameterizedTest
    @MethodSource("onebit.sim.release.Release#all")
    void nodesWithPrivateSeedsResumeAsTheReleaseItselfDoesFromTheSameFiles(Release release) throws IOException {
        prepare(TRIALS.get(0));
        for (String id : ShellWorld.IDS) {
            Path file = folder.resolve(id + ".toml");
            Files.writeString(file, Files.readString(file).replaceFirst("seed = .*", ""));
        }
        killInMidTrial(release, TRIALS.get(0).rounds());
        Map<String, byte[]> stored = new HashMap<>();
        for (String name : List.of("trial.journal", "a.state", "b.state", "c.state")) {
            stored.put(name, Files.readAllBytes(folder.resolve(name)));
        }
        startReleasedNodes(release, "a", "b", "c");
        List<JsonElement> expected = ending(releasedGateway(release));
        nodes.values().forEach(Child::close);
        for (String name : stored.keySet()) {
            Files.write(folder.resolve(name), stored.get(name));
        }

        startTodaysNodes("a", "b", "c");
        Child upgraded = todaysGateway();

        assertThat(ending(upgraded)).isEqualTo(expected).doesNotContainNull();
        assertThat(upgraded.err()).contains("resuming the trial");
    }

    private void prepare(Settings trial) throws IOException {
        Mosquitto broker = Mosquitto.open(folder);
        running.push(broker);
        world = new ShellWorld(folder, trial);
        String url = "url = '" + broker.url() + "'\nwait = 'forever'";
        world.trial(url);
        for (String id : ShellWorld.IDS) {
            world.node(id, url);
        }
    }

    /** Returns how many rounds the journal holds after the kill. */
    private long killInMidTrial(Release release, long rounds) throws IOException {
        startReleasedNodes(release, "a", "b", "c");
        Child gateway = releasedGateway(release);
        world.awaitRound(rounds / 3);
        gateway.close();
        nodes.values().forEach(Child::close);
        assertThat(world.rounds()).as("rounds before the kill").isLessThan(rounds);
        return world.rounds();
    }

    /** Waits for the end, and returns the gateway's answer and each node's counters. */
    private List<JsonElement> ending(Child gateway) throws IOException {
        gateway.exit();
        List<JsonElement> ending = new ArrayList<>();
        ending.add(gateway.json().get("action"));
        for (String id : ShellWorld.IDS) {
            ending.add(nodes.get(id).json().getAsJsonArray("counters"));
        }
        return ending;
    }

    private Child todaysGateway() throws IOException {
        return kept(Child.start(folder, "gateway", "trial.toml", "--json"));
    }

    private Child releasedGateway(Release release) throws IOException {
        return startJar(release.commandJar(), "gateway", "trial.toml", "--json");
    }

    private void startTodaysNodes(String... ids) throws IOException {
        for (String id : ids) {
            nodes.put(id, kept(Child.start(folder, "agent", id + ".toml", "--json")));
        }
    }

    private void startReleasedNodes(Release release, String... ids) throws IOException {
        for (String id : ids) {
            nodes.put(id, startJar(release.nodeJar(), id + ".toml", "--json"));
        }
    }

    private Child startJar(Path jar, Object... arguments) throws IOException {
        return kept(Child.startJava(List.of("-jar", jar.toString()), folder, arguments));
    }

    private Child kept(Child child) {
        running.push(child);
        return child;
    }
}
