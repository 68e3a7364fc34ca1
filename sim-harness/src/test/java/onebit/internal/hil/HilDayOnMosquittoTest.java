package onebit.internal.hil;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import onebit.agent.Agent;
import onebit.gateway.journal.Journal;
import onebit.sim.Cli;
import onebit.sim.Corpus;
import onebit.sim.Mosquitto;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Hours of daylight with real nodes and a real gateway. */
@Timeout(240)
@Tag("mosquitto")
class HilDayOnMosquittoTest {
    private static final String TRACK = HilDayTest.TRACK;
    private static final Path DAY = Corpus.example("games/office-day.toml");

    private static Mosquitto broker;

    @TempDir
    private Path folder;

    @BeforeAll
    static void start(@TempDir Path home) throws IOException {
        broker = Mosquitto.open(home);
    }

    @AfterAll
    static void stop() {
        broker.close();
    }

    private static Cli run(String command, Path game, String options) {
        return HilDayTest.run(command, game, options, broker.url());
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
}
