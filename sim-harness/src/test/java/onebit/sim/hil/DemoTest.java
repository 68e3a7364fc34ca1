package onebit.sim.hil;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import onebit.sim.Child;
import onebit.sim.engine.RoundEngine;
import onebit.sim.game.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoTest {
    @TempDir
    Path folder;

    @Test
    void theRoomEndsOnItsOptimumForAtLeastNinetyNinePercentOfSeeds() {
        Problem room = Problem.of(DemoRoom.game());
        double optimum = room.optimum().orElseThrow();

        long exact = LongStream.range(0, 5000)
                .mapToObj(seed -> RoundEngine.run(room, DemoRoom.SETTINGS, seed))
                .filter(run -> run.action() != null && room.welfare(room.utilities(run.joint())) == optimum)
                .count();

        assertThat(exact).as("of 5000, with a margin for the chips' rounding").isGreaterThanOrEqualTo(4990);
    }

    @Test
    void theDemoShowsEachLampAndTheOptimumAndLeavesNoFile() throws IOException {
        Path temporary = Files.createDirectory(folder.resolve("tmp"));
        try (Child demo =
                Child.startWith(Map.of("JAVA_TOOL_OPTIONS", "-Djava.io.tmpdir=" + temporary), folder, "demo")) {
            assertThat(demo.exit()).as(demo.err()).isZero();
            assertThat(demo.out())
                    .containsPattern("middle +50% +440 lx +450 lx")
                    .contains("Welfare 2.725 after 1000 rounds. The optimum of all 27 joint settings is 2.725.");
            assertThat(demo.err()).doesNotContain("WARN", "Exception");
        }
        try (Stream<Path> files = Files.walk(folder)) {
            assertThat(files.map(file -> folder.relativize(file).toString()))
                    .allMatch(name -> name.matches("|tmp|child\\d+\\.(out|err)"));
        }
    }
}
