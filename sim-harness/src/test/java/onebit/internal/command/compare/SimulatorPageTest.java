package onebit.internal.command.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import onebit.sim.Child;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows docs/your-simulator.md as a reader would. */
@Tag("lengthy")
class SimulatorPageTest {
    private static final Pattern FILE =
            Pattern.compile("Save [^`]* as `([^`]+)`[^`]*```(?:python|toml)\n(.*?)```", Pattern.DOTALL);
    private static final Pattern COMMAND = Pattern.compile("^onebit (\\w+ world.*)$", Pattern.MULTILINE);

    @Test
    void thePagesFilesAndCommandsLeadToAComparisonThatRaceWins(@TempDir Path folder) throws IOException {
        String page = Files.readString(Path.of(System.getProperty("onebit.root"), "docs/your-simulator.md"));
        for (MatchResult file : FILE.matcher(page).results().toList()) {
            Files.writeString(folder.resolve(file.group(1)), file.group(2));
        }
        List<MatchResult> commands = COMMAND.matcher(page).results().toList();
        String table = "";

        for (MatchResult command : commands) {
            try (Child onebit = Child.start(
                    folder, Arrays.stream(command.group(1).split(" ")).toArray())) {
                assertThat(onebit.exit()).as(onebit.err()).isZero();
                table = onebit.out();
            }
        }

        assertThat(commands).hasSize(2);
        assertThat(welfare(table, "race")).isCloseTo(1.09, within(0.005));
        assertThat(welfare(table, "best-response")).isCloseTo(0.72, within(0.005));
        assertThat(page).contains("1.09", "0.72");
        assertThat(folder.resolve("figures/compare.svg")).isNotEmptyFile();
    }

    private static double welfare(String table, String learner) {
        Matcher row = Pattern.compile(" " + learner + " +100% \\S+ +([\\d.]+)").matcher(table);
        assertThat(row.find()).as(table).isTrue();
        return Double.parseDouble(row.group(1));
    }
}
