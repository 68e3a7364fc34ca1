package onebit.internal.command.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import onebit.sim.Cli;
import onebit.sim.Corpus;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimCommandTest {
    @TempDir
    Path folder;

    private static Cli sim(String arguments) {
        return Cli.run((Object[]) ("sim " + arguments).split(" "));
    }

    private Path game(String payoffs) throws IOException {
        return Files.writeString(
                folder.resolve("game.nfg"),
                "NFG 1 R \"\" { \"Ann\" \"Bob\" } { { \"hush\" \"tell\" } { \"quiet\" \"loud\" } }\n" + payoffs);
    }

    private Path dilemma() throws IOException {
        return game("3 3 4 0 0 4 1 1");
    }

    @Test
    void withoutEpsilonAndRoundsItChoosesBothPrintsThemAndNamesTheOptimum() throws IOException {
        Cli run = Cli.run("sim", dilemma());

        assertThat(run.exit()).isZero();
        assertThat(run.out())
                .containsPattern("Ann +hush +3")
                .containsPattern("Bob +quiet")
                .contains("Welfare 6, the optimum.");
        String[] chosen = run.err().strip().split(" ", -1);
        assertThat(Cli.run("sim", dilemma(), chosen[2], chosen[3], chosen[4], chosen[5]))
                .isEqualTo(new Cli(0, run.out(), ""));
    }

    @ParameterizedTest
    @CsvSource({"--epsilon,0.25,epsilon", "--rounds,777,rounds"})
    void givenOneOfEpsilonAndRoundsItKeepsThatAndChoosesTheOther(String option, double value, String key)
            throws IOException {
        JsonObject run =
                Cli.run("sim", dilemma(), option, value, "--json").json().get(0);

        assertThat(run.get(key).getAsDouble()).isEqualTo(value);
        assertThat(run.get("welfare").getAsDouble()).isEqualTo(6);
    }

    @Test
    void jsonIsInTheUsersUnitsWithWeightsAndNegativeThresholds() throws IOException {
        Cli run = sim(game("-3 -3 -1 -9 -9 -1 -2 -7") + " --weights 10,1 --threshold -5,-8 --rounds 2e4 --epsilon 0.01"
                + " --seed 9 --json");

        JsonObject object = run.json().get(0);
        assertThat(run.err()).isEmpty();
        assertThat(object.remove("counters").getAsJsonArray()).hasSize(2);
        assertThat(object.remove("readings").getAsLong())
                .isEqualTo(20_000 + object.remove("check_rounds").getAsLong() + 1);
        assertThat(object.remove("moves").getAsLong())
                .as("two agents change half the time")
                .isBetween(19_500L, 20_500L);
        assertThat(object).isEqualTo(JsonParser.parseString("""
                {"learner": "sbc-pe", "seed": 9, "epsilon": 0.01, "rounds": 20000, "ending": "finished",
                 "action": [1, 1], "welfare": -27, "optimum": -27, "exact": true, "steady": true,
                 "learner_played": "sbc-pe", "advice": null}"""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"--rounds 500 --epsilon 0.2", "--rounds 1e18 --epsilon 1e-5 --noise 0.1", "--learner race"})
    void runKIsTheRunOfSeedSPlusK(String options) {
        List<JsonObject> runs =
                sim("random:3x2 --seed 40 --runs 5 --json " + options).json();

        assertThat(runs).hasSize(5);
        assertThat(runs.get(3))
                .isEqualTo(sim("random:3x2 --seed 43 --json " + options).json().get(0));
        assertThat(runs.get(3).get("optimum")).isNotEqualTo(runs.get(2).get("optimum"));
    }

    @Test
    void roundsAreSkippedByDefaultOnlyAboveTenMillion() throws IOException {
        String start = dilemma() + " --epsilon 0.1 --json --rounds ";

        assertThat(sim(start + "10000001")).isEqualTo(sim(start + "10000001 --engine skip"));
        assertThat(sim(start + "1e7").out())
                .isNotEqualTo(sim(start + "1e7 --engine skip").out());
    }

    @Test
    void aHopelessRunIsWarnedOfAndGivesNoAnswer() {
        Cli run = sim("random:10x2 --rounds 100 --epsilon 1e-6 --json");

        assertThat(run.exit()).isEqualTo(3);
        assertThat(run.err()).contains("warning", "unlikely to end in an answer", "no round was endorsed");
        assertThat(run.json().get(0).get("action")).isEqualTo(JsonNull.INSTANCE);
        assertThat(run.json().get(0).get("welfare")).isEqualTo(JsonNull.INSTANCE);
    }

    @Test
    void amongSeveralRunsOneWithoutAnAnswerLeavesTheExitCodeZero() {
        Cli run = sim("random:2x2 --threshold 1 --runs 3");

        assertThat(run.exit()).isZero();
        assertThat(run.err()).contains("Lower --threshold");
        assertThat(run.out()).contains("seed 2:", "3 runs of sbc-pe: 0% on the optimum, 3 without an answer");
    }

    @Test
    void aGameTooLargeToEnumerateHasNoOptimum() {
        Cli run = sim("random:40x2 --rounds 2000 --epsilon 0.9 --json");

        assertThat(run.json().get(0).get("optimum")).isEqualTo(JsonNull.INSTANCE);
        assertThat(run.json().get(0).getAsJsonArray("action")).hasSize(40);
    }

    @Test
    void theEquilibriumLearnerNamesTheBestOneOrSaysThatItFoundNone() throws IOException {
        Cli found = Cli.run("sim", dilemma(), "--learner", "sbc-pe-equilibrium");
        Cli none = Cli.run("sim", game("1 0 0 1 0 1 1 0"), "--learner", "sbc-pe-equilibrium");

        assertThat(found.out()).contains("Welfare 2, the best pure equilibrium.");
        assertThat(none.exit()).isEqualTo(3);
        assertThat(none.out()).contains("found no pure equilibrium");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "random:3x2 --epsilon 0 | strictly between 0 and 1",
                "random:3x2 --epsilon 1 | strictly between 0 and 1",
                "random:3x2 --epsilon -0.5 --learner race | strictly between 0 and 1",
                "random:3x2 --epsilon NaN | not a finite number",
                "random:3x2 --rounds 0 | whole number",
                "random:3x2 --rounds 1e19 | whole number",
                "random:3x2 --runs 0 | whole number",
                "random:3x2 --weights 1,2 | has 2 values, but the game has 3 agents",
                "random:3x2 --weights 1,,2 | not a finite number",
                "random:3x2 --weights 1,0,1 | above 0",
                "random:3x2 --weights 1e308 | overflow",
                "random:3x2 --threshold 1e999 | not a finite number",
                "random:3x2 --noise -1 | standard deviation",
                "random:3x2 --learner rase | Did you mean",
                "random:3x2 --engine quick | rounds, skip",
                "random:3x2 --engine skip --learner race | Use --engine rounds",
                "random:40x2 --engine skip | too large to enumerate",
                "random:21x2 --learner sbc-pe-joint | at most 1048576",
                "random:3x2 --seed 9223372036854775807 --runs 2 | largest seed",
                "--json | GAME"
            })
    void aBadOptionGetsOneMessageAndExitCodeTwo(String arguments, String message) {
        Cli run = sim(arguments);

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).hasLineCount(1).contains(message);
    }

    @Test
    @Tag("corpus")
    void byDefaultTheEquilibriumLearnerFindsTheBestPureEquilibriumOfEveryGambitGameOrNone() throws IOException {
        List<String> rows = Files.readAllLines(Corpus.file("nfg/expected.tsv"));
        assertThat(rows).hasSize(61);
        for (String row : rows.subList(1, rows.size())) {
            String[] cells = row.split("\t", -1);
            Cli run = Cli.run(
                    "sim", Corpus.file("nfg/" + cells[0]), "--learner", "sbc-pe-equilibrium", "--runs", 5, "--json");

            assertThat(run.json()).as(cells[0]).hasSize(5).allSatisfy(object -> {
                if (cells[4].equals("none")) {
                    assertThat(object.get("action")).isEqualTo(JsonNull.INSTANCE);
                } else {
                    assertThat(object.get("welfare").getAsDouble())
                            .isCloseTo(Double.parseDouble(cells[4]), within(1e-6));
                }
            });
        }
    }
}
