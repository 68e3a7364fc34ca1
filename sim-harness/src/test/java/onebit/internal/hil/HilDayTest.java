package onebit.internal.hil;

import static onebit.sim.ScriptWorld.ANSWER;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import onebit.sim.Cli;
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
    static final String TRACK = "--learner track --duration 20min --round-time 2s --network-time 1s";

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
        return run(command, game, options, broker.url());
    }

    static Cli run(String command, Path game, String options, String url) {
        String all = options + " --json" + (command.equals("hil") ? " --broker " + url : "");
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
    void aWorldThatDiesEndsTheRunWithItsOwnError() throws IOException {
        Path file = new ScriptWorld(folder).serving("if [ $n = 9 ]; then echo burnt out >&2; exit 7; fi\n" + ANSWER);

        Cli hil = run("hil", file, TRACK);

        assertThat(hil.exit()).isEqualTo(1);
        assertThat(hil.err()).contains("world.toml:2: the world ended with exit code 7 before line 10", "burnt out");
    }
}
