package onebit.internal.world.program;

import static onebit.sim.ScriptWorld.ANSWER;
import static onebit.sim.ScriptWorld.GREETING;
import static onebit.sim.ScriptWorld.loop;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import onebit.config.BadInputException;
import onebit.config.RunFailedException;
import onebit.internal.world.TimedWorld;
import onebit.sim.Cli;
import onebit.sim.ScriptWorld;
import onebit.sim.game.GameSource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A world that fails in any way gets one clear error, and leaves no process. */
class BrokenWorldTest {
    private static final String UTILITY = "\"utility\": {\"type\": \"higher\", \"range\": [0, 1]}";

    private ScriptWorld world;

    @BeforeEach
    void makeFolder(@TempDir Path folder) {
        world = new ScriptWorld(folder);
    }

    private static String agents(String list) {
        return "echo '{\"agents\": [" + list + "]}'; cat";
    }

    private static String third(String instead) {
        return GREETING + loop("if [ $n = 3 ]; then " + instead + "; continue; fi\n" + ANSWER);
    }

    static Stream<Arguments> faults() {
        String one = "{\"name\": \"a\", \"actions\": 2, " + UTILITY + "}";
        return Stream.of(
                arguments("exit 4", "ended with exit code 4 before line 1"),
                arguments("echo hello; cat", "line 1 of its output is no JSON object: 'hello'"),
                arguments(agents(""), "lists no agents"),
                arguments(agents(one + ", " + one), "agent 2: another is called 'a'"),
                arguments(agents(one.replace("2", "2.5")), "\"actions\" must be a count"),
                arguments(agents(one.replace("2", "[\"x\", \"x\"]")), "different names"),
                arguments(agents("{\"name\": \"a\", \"actions\": 2}"), "needs a \"utility\""),
                arguments(agents(one.replace("range", "rnage")), "in its utility, unknown key 'rnage'"),
                arguments(agents(one.replace("1]", "1], \"threshold\": 5")), "this threshold cannot be met"),
                arguments(agents(one.replace("[0, 1]", "{}")), "'range' must be a text, a finite number or a list"),
                arguments("exec cat /dev/zero", "line 1 of its output is longer than the limit of 16 MiB"),
                arguments(third("exit 0"), "exit code 0 before line 4 of its output (the answer to request 3)"),
                arguments(third("echo '{\"readings\": [1]}'"), "line 4 of its output has 1 reading for 2 agents"),
                arguments(third("echo '{\"readings\": [1, NaN]}'"), "write null for a failed reading"),
                arguments(third("echo '{\"readings\": [1, 1e999]}'"), "'1e999' as the reading of right"),
                arguments(third("echo '{\"readings\": [\"1\", 1]}'"), "as the reading of left"),
                arguments(third("echo '{\"readings\": [1, 1], \"welfare\": []}'"), "as the welfare"),
                arguments(third("echo '{\"readings\": [1, 1]} {}'"), "is no JSON object"),
                arguments(third("echo '{\"values\": [1, 1]}'"), "has no list of readings"),
                arguments(GREETING + "exec yes '{\"readings\": [1, 1]}'", "came unasked"),
                arguments(GREETING + loop(ANSWER) + "exit 5", "exit code 5 after its input was closed"),
                arguments(GREETING + loop(ANSWER) + "exec yes", "went on writing after its input was closed"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aFaultNamesTheFileTheCauseAndTheLastWords(String script, String cause) throws IOException {
        Cli cli = Cli.run("sim", world.write("printf 'so \\033long\\n' >&2\n" + script, ""), "--learner", "race");

        assertThat(cli.exit()).isEqualTo(1);
        assertThat(cli.out()).isEmpty();
        assertThat(cli.err()).contains("world.toml:2: the world ", cause, "\n  so \uFFFDlong");
        assertThat(world.processes()).hasSize(1).noneMatch(BrokenWorldTest::runs);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aWorldThatHangsIsEndedAfterItsTimeout(boolean greets) throws IOException {
        Path file = world.write((greets ? GREETING : "") + "sleep 600", "timeout = \"700ms\"\n");

        Cli cli = Cli.run("sim", file, "--learner", "race");

        assertThat(cli.exit()).isEqualTo(1);
        assertThat(cli.err()).contains("did not write line ", "within 700 ms", "raise 'timeout'");
        assertThat(world.processes()).noneMatch(BrokenWorldTest::runs);
    }

    @Test
    void aWorldThatDoesNotEndIsEnded() throws IOException {
        WorldCommand read = WorldCommand.named(
                        world.write(GREETING + "sleep 600", "").toString())
                .orElseThrow();
        WorldCommand hasty =
                new WorldCommand(read.place(), read.folder(), read.command(), read.timeout(), Duration.ofMillis(50));

        try (TimedWorld started = hasty.start(0)) {
            assertThatThrownBy(started::finish)
                    .isInstanceOf(RunFailedException.class)
                    .hasMessageContaining("did not end within 50 ms");
        }
        assertThat(read.timeToEnd()).isEqualTo(Duration.ofMinutes(2));
        assertThat(world.processes()).noneMatch(BrokenWorldTest::runs);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void whatAWorldStartedEndsWithItEvenIfItIsAnOrphan(boolean dies) throws IOException {
        assumeTrue(Files.isExecutable(Path.of("/usr/bin/setsid")));
        String orphan = "(sleep 600 >/dev/null 2>&1 & echo \"0 $!\" >> starts)\n";

        Cli cli = Cli.run("sim", world.write(orphan + (dies ? "" : GREETING + loop(ANSWER)), ""), "--learner", "race");

        assertThat(cli.exit()).isEqualTo(dies ? 1 : 0);
        assertThat(world.processes()).hasSize(2).noneMatch(BrokenWorldTest::runs);
    }

    @Test
    void aWorldMayWriteAnyAmountToStandardError() throws IOException {
        Path file = world.write("yes chatter | head -n 300000 >&2\necho the end >&2", "");

        assertThat(Cli.run("sim", file).err())
                .endsWith("  chatter\n  the end\n")
                .hasLineCount(7);
    }

    @Test
    void aProgramThatIsMissingIsNamed() throws IOException {
        Path file = Files.writeString(world.folder().resolve("w.toml"), "model = 'command'\ncommand = ['./absent']");

        Cli cli = Cli.run("sim", file);

        assertThat(cli.exit()).isEqualTo(1);
        assertThat(cli.err()).contains("w.toml:2: the world cannot start: './absent'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"command = 'sh world.sh'", "command = []", "command = [1]", "comand = ['sh']"})
    void aFileWithoutAListOfWordsIsRefusedAtItsLine(String line) throws IOException {
        Cli cli = Cli.run("sim", Files.write(world.folder().resolve("w.toml"), List.of("model = 'command'", line)));

        assertThat(cli.exit()).isEqualTo(2);
        assertThat(cli.err()).contains("w.toml:2: ");
    }

    @Test
    void aCallerThatNeedsPayoffsIsToldThatAProgramHasNone() throws IOException {
        String file = world.serving(ANSWER).toString();

        assertThatThrownBy(() -> GameSource.open(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("has no table of payoffs");
    }

    /** A killed orphan may linger unreaped, and then has no command. */
    private static boolean runs(long pid) {
        return ProcessHandle.of(pid)
                .flatMap(process -> process.info().command())
                .isPresent();
    }
}
