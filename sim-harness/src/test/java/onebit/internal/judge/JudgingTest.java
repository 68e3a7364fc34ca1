package onebit.internal.judge;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalDouble;
import onebit.sim.Cli;
import onebit.sim.game.GameSource;
import onebit.sim.game.Problem;
import onebit.sim.game.TableGame;
import onebit.sim.theory.Landscape;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JudgingTest {
    private static final Path GAMES = Path.of(System.getProperty("onebit.root"), "examples/games");

    @TempDir
    Path folder;

    /** The first agent chooses between two rows of three utilities. */
    private static Problem rows(double threshold, double... payoffs) {
        return Problem.of(new TableGame(new int[] {2, 1, 1}, payoffs), threshold, 0);
    }

    @Test
    void aThresholdOutOfReachIsNamedWithTheMostThatItsAgentGets() {
        UnmetThresholds fault =
                UnmetThresholds.of(rows(0.5, 1, 0.25, 1, 1, 0.5, 0)).orElseThrow();

        assertThat(fault.agents()).containsExactly("agent 2");
        assertThat(fault.reason()).contains("agent 2 must exceed 0.5 and gets at most 0.5", "by more than 0.25");
    }

    @Test
    void ofThresholdsThatConflictOnlyThoseAtFaultAreNamed() {
        assertThat(UnmetThresholds.of(rows(0.5, 1, 1, 0, 0, 1, 1)).orElseThrow().agents())
                .containsExactly("agent 1", "agent 3");
        assertThat(UnmetThresholds.of(rows(0.5, 1, 1, 0, 0.6, 1, 1))).isEmpty();
    }

    @Test
    void aGameTooLargeToEnumerateIsJudgedByItsBounds() {
        var game = GameSource.open("random:40x2").game(0);

        assertThat(UnmetThresholds.of(Problem.of(game, 1, 0))).isPresent();
        assertThat(UnmetThresholds.of(Problem.of(game, 0.9, 0))).isEmpty();
    }

    @Test
    void planRecommendsNoTrialWhereNothingIsFeasibleAndNoLearnerFits() {
        JsonObject plan = Cli.run("plan", GAMES.resolve("office.toml"), "--threshold", 0.8, "--json")
                .json()
                .get(0);

        assertThat(plan.get("recommended").isJsonNull()).isTrue();
        assertThat(plan.get("thresholds_at_fault")).hasToString("[\"window\",\"middle\",\"door\"]");
        assertThat(plan.getAsJsonArray("learners"))
                .noneMatch(row -> row.getAsJsonObject().get("fits").getAsBoolean());
    }

    @Test
    @Tag("lengthy")
    void planRecommendsNoTrialForAHopelessShapeRoomWithDaylightOrLargeGame() {
        assertThat(Cli.run("plan", "--actions", "2,2", "--threshold", 0.9, "--time-allowed", "10s")
                        .out())
                .contains("Recommended: no trial. In 96.1% of such games no joint action is feasible.");
        assertThat(Cli.run("plan", "random:40x2", "--threshold", 0.9, "--time-allowed", "1min")
                        .out())
                .contains("Recommended: no trial. No learner that fits the time found a feasible joint action");
        assertThat(Cli.run("plan", GAMES.resolve("office-day.toml"), "--threshold", 0.93, "--time-allowed", "10s")
                        .out())
                .contains("Recommended: no trial.", "door must exceed 0.93 and gets at most 0.9.");
    }

    @Test
    void simAndCompareNameTheThresholdsAtFaultBeforeTheyPlay() {
        Path office = GAMES.resolve("office.toml");
        String fault = "cannot be met together: window (0.8), middle (0.8), door (0.8).";

        assertThat(Cli.run("sim", office, "--threshold", 0.8, "--learner", "race")
                        .err())
                .contains(fault);
        assertThat(Cli.run("compare", office, "--threshold", 0.8, "--runs", 1, "--rounds", 10)
                        .err()
                        .lines()
                        .findFirst())
                .hasValueSatisfying(line -> assertThat(line).contains(fault));
    }

    @Test
    void anAnswerThatTiesTheOptimumToRoundingIsExactInPlanSimAndCompare() throws IOException {
        Path game = Files.writeString(
                folder.resolve("thirds.nfg"),
                "NFG 1 R \"\" { \"A\" \"B\" } { 2 2 }\n0.333333333333 0.666666666666 0 0 0 0 0.5 0.5\n");

        assertThat(Cli.run("plan", game, "--json").json().get(0).getAsJsonArray("learners").asList().stream()
                        .map(JsonElement::getAsJsonObject)
                        .filter(row -> row.get("learner").getAsString().equals("climb")))
                .singleElement()
                .satisfies(climb -> assertThat(climb.get("share").getAsDouble()).isEqualTo(1));
        assertThat(Cli.run("sim", game, "--learner", "climb", "--runs", 20, "--json")
                        .json())
                .anyMatch(run -> run.get("welfare").getAsDouble() < 1)
                .allMatch(run -> run.get("exact").getAsBoolean());
        assertThat(Cli.run("compare", game, "--runs", 20, "--rounds", 300).out())
                .containsPattern("climb +100% \\S+ +1 +100%");
    }

    @Test
    void neitherAHugePenaltyNorALargeOffsetMakesARealDifferenceTie() {
        Problem penalised = Problem.of(new TableGame(new int[] {3}, new double[] {-1e10, 0.5, 0.501}));
        Problem offset = Problem.of(new TableGame(new int[] {2}, new double[] {1e10, 1e10 + 0.001}));

        assertThat(Landscape.reaches(penalised, new double[] {0.5}, OptionalDouble.of(0.501)))
                .isFalse();
        assertThat(Landscape.reaches(offset, new double[] {1e10}, offset.optimum()))
                .isFalse();
    }
}
