package onebit.internal.command.sim;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import onebit.sim.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code --learner auto}, and what a run is told before it starts and after it has no answer. */
class AutoOptionTest {
    private static Cli run(String line) {
        return Cli.run((Object[]) line.split(" "));
    }

    @ParameterizedTest
    @CsvSource({
        "random:4x3, race, 3600",
        "random:4x3 --round-time 30s, climb, 3600",
        "random:20x3 --time-allowed 3min, climb, 180",
        "random:6x3 --noise 0.3 --estimate-noise --time-allowed 10min, race, 600"
    })
    void autoEndsWithAnAnswerWithinItsTime(String game, String played, double seconds) {
        JsonObject json = run("sim " + game + " --learner auto --json").json().get(0);

        assertThat(json.get("learner").getAsString()).isEqualTo("auto");
        assertThat(json.get("learner_played").getAsString()).isEqualTo(played);
        assertThat(json.get("action").isJsonArray()).isTrue();
        assertThat(json.get("readings").getAsLong() * (game.contains("30s") ? 30 : 0.2))
                .isLessThan(1.05 * seconds);
    }

    @Test
    void aRunShorterThanAnHourStillHasItsAnswerAndIsToldThatRelearnCannotAct() {
        Cli run = run("sim random:20x3 --learner auto --duration 5min --relearn");

        assertThat(run.exit()).isZero();
        assertThat(run.err()).contains("--relearn waits 1h");
    }

    @Test
    void hilPlaysAutoAsSimDoes() {
        String rest = " random:2x2 --learner auto --json";

        assertThat(run("hil" + rest).json()).isEqualTo(run("sim" + rest).json());
    }

    @ParameterizedTest
    @CsvSource({"auto", "race", "climb", "sbc-pe --rounds 50 --epsilon 0.1 --noise 0.01"})
    void aThresholdThatNothingMeetsIsBlamedBeforeAndAfterWhateverTheLearner(String learner) {
        Cli run = run("sim random:3x2 --threshold 0.99 --json --learner " + learner);

        assertThat(run.err()).contains("cannot end in an answer", "Lower --threshold");
        assertThat(run.json().get(0).get("advice").getAsString())
                .contains("The thresholds are the cause")
                .doesNotContain("auto");
    }

    @Test
    void tooFewRoundsAreBlamedWithTheTimeOfEnough() {
        assertThat(run("sim random:8x2 --rounds 20 --epsilon 0.001").out())
                .contains("had too few rounds", "at 0.2 s a round", "--learner auto");
    }

    @Test
    void aVeryLongTrialIsToldItsTime() {
        assertThat(run("sim random:3x2 --learner climb --rounds 600 --round-time 1min")
                        .err())
                .contains("climb takes very long on hardware", "about 11 h", "--learner auto");
    }

    @ParameterizedTest
    @CsvSource({
        "sim random:2x2 --learner auto --rounds 9, --rounds does not apply to auto",
        "sim random:2x2 --learner auto --epsilon 0.1, --epsilon does not apply to auto",
        "sim random:2x2 --learner auto --time-allowed 0s, at least 1s",
        "sim random:2x2 --time-allowed 1h, is for --learner auto",
        "demo --learner track, demo --day"
    })
    void optionsThatDoNotGoTogetherAreRefused(String line, String message) {
        Cli run = run(line);

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }
}
