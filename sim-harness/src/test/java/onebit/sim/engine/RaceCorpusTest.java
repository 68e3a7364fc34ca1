package onebit.sim.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import onebit.learn.Ending;
import onebit.sim.Corpus;
import onebit.sim.game.Game;
import onebit.sim.game.GameSource;
import onebit.sim.game.Problem;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("corpus")
class RaceCorpusTest {
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void everyGambitGameEndsOnItsOptimum(boolean told) throws IOException {
        List<String> lines = Files.readAllLines(Corpus.file("nfg/expected.tsv"));
        assertThat(lines).hasSize(1 + 60);
        for (String line : lines.subList(1, lines.size())) {
            String[] fields = line.split("\t", -1);
            Game game =
                    GameSource.open(Corpus.file("nfg/" + fields[0]).toString()).game(0);
            Problem problem = RaceGames.problem(game, RaceGames.NO_THRESHOLD, 0, told);
            for (long seed = 0; seed < 20; seed++) {
                Outcome outcome = RoundEngine.run(problem, RaceGames.UNLIMITED, seed);
                assertThat(outcome.ending()).as(fields[0]).isEqualTo(Ending.FINISHED);
                assertThat(problem.welfare(problem.utilities(outcome.joint())))
                        .as("%s with seed %d", fields[0], seed)
                        .isCloseTo(Double.parseDouble(fields[2]), withinPercentage(1e-7));
            }
        }
    }
}
