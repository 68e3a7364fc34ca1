package onebit.sim.game;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import onebit.learn.Profile;
import onebit.sim.Corpus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GameSourceTest {
    @TempDir
    Path folder;

    @Test
    void eachSeedHasItsOwnRandomGame() {
        GameSource source = GameSource.open("random:3x2");
        assertThat(source.varies()).isTrue();
        assertThat(source.shape()).containsExactly(2, 2, 2);
        assertThat(Games.payoffs(source.game(1)))
                .isEqualTo(Games.payoffs(source.game(1)))
                .isNotEqualTo(Games.payoffs(source.game(2)));
    }

    @Test
    void aRandomGameHasTheSamePayoffsStoredOrHashed() {
        assertThat(Games.payoffs(new HashedGame(4, 3, Seeds.game(5))))
                .isEqualTo(Games.payoffs(GameSource.open("random:4x3").game(5)));
    }

    // The mean of 30,000 uniform payoffs has a standard error of 0.0017.
    @Test
    void inAHugeRandomGameEveryMoveRedrawsEveryPayoff() {
        Game game = Games.open("random:100x4");
        List<Double> payoffs = new ArrayList<>();
        for (int move = 0; move < 300; move++) {
            int[] joint = new int[100];
            joint[move / 3] = 1 + move % 3;
            double[] utilities = Problem.of(game).utilities(joint);
            assertThat(game.utility(move / 3, joint)).isEqualTo(utilities[move / 3]);
            Arrays.stream(utilities).forEach(payoffs::add);
        }
        var seen = payoffs.stream().distinct().mapToDouble(payoff -> payoff).summaryStatistics();
        assertThat(seen.getCount()).isEqualTo(30_000);
        assertThat(seen.getAverage()).isCloseTo(0.5, within(0.007));
        assertThat(Problem.of(game).profiles()).allMatch(Profile::unit);
    }

    @ParameterizedTest
    @CsvSource({
        "random:3,write random:NxM",
        "random:-1x2,write random:NxM",
        "random:0x2,at least one agent",
        "random:10001x2,'10,000 agents'",
        "random:2x99999999999,'65,535 actions'",
        "game.json,not a kind of game",
        "none.nfg,no such file"
    })
    void aBadArgumentIsExplained(String argument, String message) {
        Games.assertRefused(() -> GameSource.open(argument), message);
    }

    @Test
    void aFileIsReadOnce() throws IOException {
        Path file = Files.copy(Corpus.example("games/fans.csv"), folder.resolve("fans.csv"));
        GameSource source = GameSource.open(file.toString());
        Files.delete(file);
        assertThat(source.varies()).isFalse();
        assertThat(source.game(1)).isSameAs(source.game(2));
    }

    @Test
    void aFilePastTheLimitIsRefused() throws IOException {
        Path file = folder.resolve("big.nfg");
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength(GameLimits.FILE_BYTES + 1L);
        }
        Games.assertRefused(() -> Games.open(file), "larger than the limit of 64 MiB");
    }

    @Test
    void aMisspeltModelIsCorrected() throws IOException {
        Path file = Files.writeString(folder.resolve("g.toml"), "\nmodel = 'lightning'");
        Games.assertRefused(() -> Games.open(file), "g.toml:2: unknown model 'lightning'. Did you mean 'lighting'?");
    }

    @ParameterizedTest
    @CsvSource({"pumps.nfg,3,2.3", "fans.csv,2,1.65", "office.toml,4,3.4875", "radios.toml,5,50.3788"})
    void theExamplesHaveTheOptimaThatTheManualGives(String name, int agents, double optimum) {
        Game game = Games.open(Corpus.example("games/" + name));
        assertThat(game.agents()).isEqualTo(agents);
        assertThat(Problem.of(game).optimum()).hasValueCloseTo(optimum, within(1e-4));
    }
}
