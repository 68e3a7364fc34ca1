package onebit.sim.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import onebit.internal.forecast.LearnerRequest;
import onebit.sim.Cli;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The printed script, run by bash. */
class CompletionCommandTest {
    private static final Path BASH = Path.of("/bin/bash");

    /** Calls the function that the script has registered, as Tab does. */
    private static final String TAB = """
            source ./script
            COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)) COMP_LINE="$*"
            registered=$(complete -p onebit)
            registered=${registered#*-F }
            ${registered%% *} 2>/dev/null
            for word in "${COMPREPLY[@]}"; do echo "$word"; done
            """;

    @TempDir
    static Path folder;

    @BeforeAll
    static void printTheScript() throws IOException {
        assumeTrue(Files.isExecutable(BASH), "there is no bash");
        Cli run = Cli.run("completion");
        assertThat(run.exit()).as(run.err()).isZero();
        Files.writeString(folder.resolve("script"), run.out());
        for (String name : List.of("cellar.toml", "office.toml", "odd name.toml", "odd's $HOME $(echo x).toml")) {
            Files.createFile(folder.resolve(name));
        }
    }

    @Test
    void subcommandsAreCompletedAtEveryLevel() throws IOException {
        assertThat(offers("comp")).containsOnly("compare", "completion");
        assertThat(offers("gateway", "res")).containsOnly("resume", "restart");
    }

    @Test
    void eachCommandOffersItsOwnOptions() throws IOException {
        assertThat(offers("sim", "--e")).contains("--epsilon", "--engine");
        assertThat(offers("hil", "--e")).contains("--epsilon").doesNotContain("--engine");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sim", "hil"})
    void learnersAreOfferedAfterTheirOption(String command) throws IOException {
        assertThat(offers(command, "office.toml", "--learner", "")).hasSameElementsAs(LearnerRequest.labels());
        assertThat(offers(command, "--learner", "r")).containsExactly("race");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sim", "hil", "plan", "compare", "agent", "gateway"})
    void filesAreOfferedWhereACommandTakesOne(String command) throws IOException {
        assertThat(offers(command, "of")).containsExactly("office.toml");
    }

    @Test
    void filesAreOfferedAfterOptionsAndBesideSubcommands() throws IOException {
        assertThat(offers("sim", "--seed", "3", "--json", "of")).containsExactly("office.toml");
        assertThat(offers("agent", "c")).containsOnly("check", "cellar.toml");
        assertThat(offers("agent", "check", "c")).containsExactly("cellar.toml");
    }

    @Test
    void aFileNameStaysText() throws IOException {
        assertThat(offers("agent", "odd")).containsOnly("odd name.toml", "odd's $HOME $(echo x).toml");
    }

    private static List<String> offers(String... words) throws IOException {
        List<String> command = new ArrayList<>(List.of(BASH.toString(), "-c", TAB, "bash", "onebit"));
        command.addAll(List.of(words));
        Process bash = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        return new String(bash.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                .lines()
                .toList();
    }
}
