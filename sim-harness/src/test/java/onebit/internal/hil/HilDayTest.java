package onebit.internal.hil;

import static onebit.sim.ScriptWorld.ANSWER;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import onebit.agent.Agent;
import onebit.gateway.journal.Journal;
import onebit.sim.Cli;
import onebit.sim.Corpus;
import onebit.sim.ScriptWorld;
import onebit.sim.hil.EmbeddedBroker;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real nodes and a real gateway in simulated time. */
@Timeout(240)
class HilDayTest {
    private static final String TRACK = "--learner track --duration 20min --round-time 2s --network-time 1s";
    private static final Path DAY = Corpus.example("games/office-day.toml");

    private static EmbeddedBroker broker;

    @TempDir
    private Path folder;

    @BeforeAll
    static void start() {
        broker = EmbeddedBroker.start(EmbeddedBroker.ANY_PORT);
    }

    @AfterAll
    static void stop() {
        broker.close();
    }

    private static Cli run(String command, Path game, String options) {
        String all = options + " --json" + (command.equals("hil") ? " --broker " + broker.url() : "");
        return Cli.run(Stream.concat(Stream.of(command, game), Stream.of(all.split(" ")))
                .toArray());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                TRACK,
                "--learner race --duration 10min",
                "--learner climb --duration 30s",
                "--learner race --duration 5s"
            })
    void aProgramGetsTheRequestsThatItGetsInMemoryFailedReadingsAndAll(String options) throws IOException {
        ScriptWorld world = new ScriptWorld(folder);
        Path file = world.serving("if [ $((n % 17)) = 0 ]; then l=null; fi\n" + ANSWER);
        Cli sim = run("sim", file, options);
        List<JsonObject> inMemory = world.takeRequests(0);

        Cli hil = run("hil", file, options);

        assertThat(hil.out()).as(hil.err()).isNotEmpty().isEqualTo(sim.out());
        assertThat(hil.exit()).isEqualTo(sim.exit());
        assertThat(world.takeRequests(0)).isEqualTo(inMemory);
        assertThat(world.seeds()).hasSize(2);
    }

    @Test
    void relearnInDaylightEndsAsInMemory() {
        String options = "--learner race --rounds 100 --relearn --duration 4h --noise 0.01";

        Cli hil = run("hil", DAY, options);

        assertThat(hil.out()).as(hil.err()).isEqualTo(run("sim", DAY, options).out());
        assertThat(hil.json().get(0).get("trials").getAsInt()).isGreaterThan(1);
    }

    @Test
    void trackKeepsARoomLitOnEmulatedChips() {
        assertLit(run("hil", DAY, TRACK + " --chips"));
    }

    @Test
    void trackKeepsARoomLitThroughCrashes() {
        Path journal = folder.resolve("day.journal");

        assertLit(run("hil", DAY, TRACK + " --faults duplicate=0.1,crash=0.005 --journal " + journal));

        try (Journal kept = Journal.open(journal)) {
            assertThat(kept.last().voidRounds()).isPositive();
        }
    }

    private static void assertLit(Cli hil) {
        assertThat(hil.exit()).as(hil.err()).isZero();
        assertThat(hil.json().get(0).get("seconds").getAsDouble()).isEqualTo(1200);
        assertThat(hil.json().get(0).get("welfare").getAsDouble()).isGreaterThan(2.5);
    }

    @Test
    void aSeparatelyStartedAgentTracksByTheCurveThatItIsTold() throws IOException {
        Path file = Files.writeString(folder.resolve("seat.toml"), """
                id = "window"
                fleet = "hil"
                broker.url = "%s"
                sensor.type = "harness"
                """.formatted(broker.url()));
        try (Agent agent = Agent.open(file, null, null)) {
            new Thread(agent::run).start();

            Cli hil = run("hil", DAY, TRACK + " --external window");

            assertThat(hil.json().get(0).get("action"))
                    .isEqualTo(run("sim", DAY, TRACK).json().get(0).get("action"));
        }
    }

    @Test
    void aWorldThatDiesEndsTheRunWithItsOwnError() throws IOException {
        Path file = new ScriptWorld(folder).serving("if [ $n = 9 ]; then echo burnt out >&2; exit 7; fi\n" + ANSWER);

        Cli hil = run("hil", file, TRACK);

        assertThat(hil.exit()).isEqualTo(1);
        assertThat(hil.err()).contains("world.toml:2: the world ended with exit code 7 before line 10", "burnt out");
    }
}
