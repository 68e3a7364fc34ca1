package onebit.sim.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import onebit.gateway.TrialResult;
import onebit.gateway.journal.Entry;
import onebit.gateway.journal.Journal;
import onebit.learn.Ending;
import onebit.sim.Cli;
import onebit.sim.hil.EmbeddedBroker;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code [relearn]} with one desk whose lamp dies, so that no setting keeps it above its threshold. */
class TryingAgainTest {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    @TempDir
    Path folder;

    private final EmbeddedBroker broker = EmbeddedBroker.start(EmbeddedBroker.ANY_PORT);
    private final Site nodes = new Site();
    private final List<TrialResult> results = new CopyOnWriteArrayList<>();
    private Site gateway = new Site();

    @BeforeEach
    void startTheDesk() throws IOException {
        lamp(false);
        var unused = nodes.agent(Files.writeString(folder.resolve("desk.toml"), """
                id = "desk"
                broker.url = "%s"
                sensor = { type = "command", command = ["sh", "-c", "read h <held; read w <works; echo $((h * w))"], settle = "0ms" }
                actuator = { type = "command", command = ["sh", "-c", "echo {value} >held"], values = [0, 1] }
                utility = { type = "higher", range = [0, 1], threshold = 0.5, noise = 0 }
                relearn = { every = "20ms", after = "50ms" }
                """.formatted(broker.url())));
    }

    @AfterEach
    void stop() {
        gateway.close();
        nodes.close();
        broker.close();
    }

    private void lamp(boolean works) throws IOException {
        Files.move(
                Files.writeString(folder.resolve("next"), works ? "1\n" : "0\n"),
                folder.resolve("works"),
                StandardCopyOption.ATOMIC_MOVE);
    }

    private Path restartGateway(String leastGap) throws IOException {
        gateway.close();
        gateway = new Site();
        Path trial = Files.writeString(folder.resolve("trial.toml"), """
                nodes = ["desk"]
                learner = "race"
                broker.url = "%s"
                relearn.least_gap = "%s"
                """.formatted(broker.url(), leastGap));
        results.clear();
        var unused = gateway.gateway(trial, results::add);
        return trial;
    }

    private void awaitEnding(Ending ending) {
        await().atMost(PATIENCE)
                .until(() ->
                        !results.isEmpty() && results.get(results.size() - 1).ending() == ending);
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>();
        Journal.read(folder.resolve("trial.journal"), (trial, entry) -> {
            if (entry instanceof Entry.Note note) {
                notes.add(note.text());
            }
        });
        return notes;
    }

    @Test
    @Tag("lengthy")
    void aLampThatDiesAndIsMendedIsLearnedAgain() throws IOException {
        lamp(true);
        restartGateway("200ms");
        awaitEnding(Ending.FINISHED);
        await().until(() -> Files.readString(folder.resolve("desk.state")).contains("utility"));

        lamp(false);
        awaitEnding(Ending.NOTHING_FEASIBLE);
        lamp(true);

        awaitEnding(Ending.FINISHED);
        assertThat(folder.resolve("held")).hasContent("1");
    }

    @Test
    @Tag("lengthy")
    void theNextTryWaitsForTheLeastGapAndOutlivesARestartOfTheGateway() throws IOException {
        restartGateway("90min");
        await().atMost(PATIENCE)
                .untilAsserted(() -> assertThat(notes())
                        .anyMatch(note -> note.startsWith("there is no answer; trying again in 90min, at ")));
        assertThat(results).extracting(TrialResult::ending).containsExactly(Ending.NOTHING_FEASIBLE);

        lamp(true);
        restartGateway("0s");

        awaitEnding(Ending.FINISHED);
    }

    @Test
    void anAbortCallsOffTheNextTryForGood() throws IOException {
        Path trial = restartGateway("1h");
        awaitEnding(Ending.NOTHING_FEASIBLE);
        assertThat(Cli.run("gateway", "abort", trial).exit()).isZero();

        lamp(true);
        restartGateway("0s");
        awaitEnding(Ending.NOTHING_FEASIBLE);

        // An order waits for the loop, which would have begun the next trial before it took any.
        assertThat(Cli.run("gateway", "pause", trial).err()).contains("the trial has ended");
        assertThat(results).hasSize(1);
    }
}
