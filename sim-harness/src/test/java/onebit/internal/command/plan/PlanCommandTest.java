package onebit.internal.command.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import onebit.learn.Algorithm;
import onebit.sim.Cli;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PlanCommandTest {
    @TempDir
    static Path folder;

    private static String dilemma;
    private static JsonObject dilemmaPlan;

    @BeforeAll
    static void planTheDilemma() throws IOException {
        dilemma = game("dilemma", "3 3 4 0 0 4 1 1");
        dilemmaPlan = plan(dilemma + " --horizon 1e12");
    }

    private static String game(String name, String payoffs) throws IOException {
        return Files.writeString(folder.resolve(name + ".nfg"), "NFG 1 R \"\" { \"A\" \"B\" } { 2 2 }\n" + payoffs)
                .toString();
    }

    private static Cli run(String arguments) {
        return Cli.run((Object[]) ("plan " + arguments).split(" "));
    }

    private static JsonObject plan(String arguments) {
        Cli run = run(arguments + " --json");
        assertThat(run.exit()).as(run.err()).isZero();
        assertThat(run.out()).hasLineCount(1);
        return run.json().get(0);
    }

    private static JsonObject learner(JsonObject plan, Algorithm algorithm) {
        return plan.getAsJsonArray("learners").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .filter(one -> one.get("learner").getAsString().equals(algorithm.label()))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void aSmallClearGameGetsThePapersFiguresAndThePapersLearner() {
        assertThat(dilemmaPlan.get("feasible").getAsInt()).isEqualTo(4);
        assertThat(dilemmaPlan.get("optimum").getAsDouble()).isEqualTo(6);
        assertThat(dilemmaPlan.get("gap").getAsDouble()).isEqualTo(2);
        assertThat(dilemmaPlan.get("log10_epsilon_bound").getAsDouble())
                .isCloseTo(-Math.log10(5) / (2 * 0.999 / 4), within(1e-12));
        assertThat(dilemmaPlan.getAsJsonObject("theorem").get("applies").getAsBoolean())
                .isTrue();
        assertThat(dilemmaPlan.get("recommended").getAsString()).isEqualTo("sbc-pe");
    }

    @ParameterizedTest
    @EnumSource(names = {"SBC_PE", "SBC_PE_JOINT", "SBC_PE_EQUILIBRIUM"})
    void thePlannedEpsilonAndRoundsReachTheConfidenceInPlayedRunsAndHalfTheRoundsDoNot(Algorithm algorithm) {
        JsonObject cost = learner(dilemmaPlan, algorithm);
        long rounds = cost.get("rounds").getAsLong();

        // 0.94 is two standard errors under 0.95.
        assertThat(exactShare(algorithm, cost.get("epsilon"), rounds)).isGreaterThan(0.94);
        assertThat(exactShare(algorithm, cost.get("epsilon"), rounds / 2)).isLessThan(0.95);
        assertThat(cost.get("seconds").getAsDouble()).isCloseTo(0.2 * (double) rounds, within(1e-9));
        assertThat(cost.get("moves").getAsLong()).isEqualTo(rounds);
    }

    private static double exactShare(Algorithm algorithm, JsonElement epsilon, long rounds) {
        String options =
                " --json --runs 2000 --learner " + algorithm.label() + " --epsilon " + epsilon + " --rounds " + rounds;
        return Cli.run((Object[]) ("sim " + dilemma + options).split(" ")).json().stream()
                        .filter(run -> run.get("exact").getAsBoolean())
                        .count()
                / 2000.0;
    }

    @Test
    void thePapersOwnSettingIsTooSlowForSbcPeSoItGetsRaceOrWithoutTimeForThatClimb() {
        JsonObject plan = plan("random:10x2 --threshold 0.2");

        assertThat(plan.get("recommended").getAsString()).isEqualTo("race");
        assertThat(learner(plan, Algorithm.RACE).get("rounds").getAsInt()).isBetween(1024, 1700);
        assertThat(learner(plan, Algorithm.SBC_PE_JOINT).get("rounds").getAsLong())
                .isGreaterThan(18_000);
        assertThat(run("random:10x2 --threshold 0.2 --time-allowed 3min").out())
                .contains("the theorem says nothing", "Recommended: climb, with up to --rounds 900.");
    }

    @Test
    void aTieHasAGapOfZeroAndNoBoundAndTheTextSaysWhichAssumptionFails() throws IOException {
        String tied = game("tied", "1 1 0 0 0 0 1 1");
        JsonObject plan = plan(tied);

        assertThat(plan.get("gap").getAsDouble()).isZero();
        assertThat(plan.get("log10_epsilon_bound")).isEqualTo(JsonNull.INSTANCE);
        assertThat(run(tied).out())
                .containsPattern("one best joint action +fails: 2 tie")
                .contains("Theorem 1 says nothing");
    }

    @ParameterizedTest
    @CsvSource({"2,1,'\"sbc-pe\"'", "3,0,null"})
    void withAtMostOneFeasibleActionTheGapAndTheBoundAreNull(double threshold, int feasible, String recommended) {
        JsonObject plan = plan(dilemma + " --threshold " + threshold);

        assertThat(plan.get("feasible").getAsInt()).isEqualTo(feasible);
        assertThat(plan.get("gap")).isEqualTo(JsonNull.INSTANCE);
        assertThat(plan.get("log10_epsilon_bound")).isEqualTo(JsonNull.INSTANCE);
        assertThat(plan.get("recommended")).hasToString(recommended);
    }

    @Test
    void aShapeAloneIsEnough() {
        JsonObject plan = plan("--actions 2x3,2");

        assertThat(plan.get("joint_actions").getAsInt()).isEqualTo(18);
        assertThat(plan.get("optimum")).isEqualTo(JsonNull.INSTANCE);
        assertThat(plan.get("recommended").getAsString()).isEqualTo("race");
    }

    @Test
    void aFleetTooLargeToEnumerateGetsClimbAndTheLeastThatRaceWouldTake() {
        JsonObject plan = plan("--actions 49x4,3 --time-allowed 10min");

        assertThat(plan.get("recommended").getAsString()).isEqualTo("climb");
        assertThat(learner(plan, Algorithm.RACE).get("rounds").getAsDouble()).isEqualTo(3 * Math.pow(4, 49));
        assertThat(learner(plan, Algorithm.CLIMB).get("rounds").getAsInt()).isBetween(2500, 3000);
        assertThat(learner(plan, Algorithm.CLIMB).get("moves").getAsInt()).isBetween(50, 50 * 3000);
        assertThat(learner(plan, Algorithm.SBC_PE_JOINT).get("note").getAsString())
                .contains("at most");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--json | either a GAME or",
                "random:2x2 --actions 2,2 | either a GAME or",
                "--actions 3,,2 | is not a shape",
                "--actions 3,0 | 1 to 65535 actions",
                "--actions 999999999x2 | 1 to 10000 agents",
                "random:2x2 --confidence 95 | Write 95% as 0.95",
                "random:2x2 --round-time 0ms | above zero",
                "random:2x2 --time-allowed 1ms | no longer than",
                "random:2x2 --time-allowed 60 | not a duration",
                "random:2x2 --horizon 0 | at least 1"
            })
    void aBadOptionGetsOneMessageAndExitCodeTwo(String arguments, String message) {
        Cli run = run(arguments);

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1).contains(message);
    }
}
