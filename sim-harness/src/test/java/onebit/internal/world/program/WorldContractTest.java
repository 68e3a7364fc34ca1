package onebit.internal.world.program;

import static onebit.sim.ScriptWorld.ANSWER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import onebit.internal.world.TimedWorld;
import onebit.internal.world.WorldAgent;
import onebit.learn.Preferences;
import onebit.sim.Cli;
import onebit.sim.ScriptWorld;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a world that is a program sees of a run, and what the run makes of it. */
class WorldContractTest {
    private ScriptWorld world;

    @BeforeEach
    void makeFolder(@TempDir Path folder) {
        world = new ScriptWorld(folder);
    }

    private static Cli run(String command, Path file, String options) {
        return Cli.run(Stream.concat(Stream.of(command, file), Stream.of(options.split(" ")))
                .toArray());
    }

    @ParameterizedTest
    @ValueSource(strings = {"track", "race", "climb --rounds 300", "sbc-pe --rounds 500", "race --relearn"})
    void requestsAreARoundApartAndEndOnTheAnswerAtTheDuration(String learner) throws IOException {
        Cli cli = run("sim", world.serving(ANSWER), "--duration 20min --round-time 300ms --json --learner " + learner);

        assertThat(cli.exit()).as(cli.err()).isZero();
        JsonObject run = cli.json().get(0);
        List<JsonObject> requests = world.takeRequests(0);
        long moves = 0;
        assertThat(requests.get(0).get("since").getAsDouble()).isZero();
        for (int index = 1; index < requests.size(); index++) {
            JsonObject before = requests.get(index - 1);
            JsonObject request = requests.get(index);
            double time = request.get("time").getAsDouble();
            long changed = changes(before.getAsJsonArray("action"), request.getAsJsonArray("action"));
            moves += changed;
            assertThat(time - before.get("time").getAsDouble()).isGreaterThan(0.3 - 1e-9);
            if (changed == 0) {
                assertThat(request.get("since")).isEqualTo(before.get("since"));
            } else {
                assertThat(request.get("since").getAsDouble())
                        .isBetween(before.get("time").getAsDouble(), time - 0.3 + 1e-9);
            }
        }
        JsonObject last = requests.get(requests.size() - 1);
        assertThat(last.get("time").getAsDouble()).isEqualTo(1200);
        assertThat(last.get("action")).isEqualTo(run.get("action"));
        assertThat(run.get("readings").getAsInt()).isEqualTo(requests.size());
        assertThat(run.get("moves").getAsLong()).isEqualTo(moves).isPositive();
        assertThat(Stream.of("optimum", "exact", "welfare"))
                .allMatch(key -> run.get(key).isJsonNull());
    }

    private static long changes(JsonArray before, JsonArray after) {
        return IntStream.range(0, before.size())
                .filter(agent -> !before.get(agent).equals(after.get(agent)))
                .count();
    }

    @Test
    void everyRoundOfAOneShotTrialReadsAndTheCheckIsCountedApart() throws IOException {
        Path file = world.serving("echo \"{\\\"readings\\\": [$l, $r], \\\"welfare\\\": $((l + r))}\"\n");

        JsonObject run = run("sim", file, "--learner race --json").json().get(0);

        assertThat(run.get("action")).hasToString("[1,2]");
        assertThat(run.get("welfare").getAsDouble()).isEqualTo(140);
        assertThat(run.get("steady").getAsBoolean()).isTrue();
        assertThat(world.takeRequests(0))
                .hasSize(run.get("rounds").getAsInt() + run.get("check_rounds").getAsInt() + 1);
    }

    @Test
    void aWorldThatMovesDuringATrialIsReportedInJsonAndInWords() throws IOException {
        Path file = world.serving("if [ $n -gt 150 ]; then l=$((l + 25)); fi\n" + ANSWER);

        Cli cli = run("sim", file, "--learner climb --rounds 300 --json");

        assertThat(cli.json().get(0).get("steady").getAsBoolean()).isFalse();
        assertThat(cli.err()).contains("the world moved");
    }

    @Test
    void theWorldIsStartedOnceForEachRunWithThatRunsSeed() throws IOException {
        Cli cli = run("sim", world.serving(ANSWER), "--seed 7 --runs 3 --json");

        assertThat(cli.json()).extracting(run -> run.get("seed").getAsLong()).containsExactly(7L, 8L, 9L);
        assertThat(world.seeds()).containsExactlyInAnyOrder(7L, 8L, 9L);
    }

    @Test
    void aFailedReadingIsTakenAgainAndChangesNoAnswer() throws IOException {
        JsonObject clean = run("sim", world.serving(ANSWER), "--learner race --json")
                .json()
                .get(0);
        Path file = world.serving("if [ $((n % 2)) = 0 ]; then l=null; else r=null; fi\n" + ANSWER);

        JsonObject failing = run("sim", file, "--learner race --json").json().get(0);

        assertThat(Stream.of("action", "rounds", "moves", "steady"))
                .allMatch(key -> failing.get(key).equals(clean.get(key)));
        assertThat(failing.get("readings").getAsInt())
                .isEqualTo(2 * clean.get("readings").getAsInt() - 1);
    }

    @Test
    void aSensorThatNeverReadsEndsAOneShotRunByName() throws IOException {
        Path file = world.serving("r=null\n" + ANSWER);

        Cli endless = run("sim", file, "--learner race");
        Cli timed = run("sim", file, "--learner race --duration 1min");

        assertThat(endless.exit()).isEqualTo(1);
        assertThat(endless.err()).contains("world.toml:2", "no reading for 'right' in 10,000 requests");
        assertThat(timed.exit()).isEqualTo(3);
        assertThat(timed.out()).contains("the readings of right failed, so there is no answer");
    }

    @Test
    void trackWarnsOfAnAgentThatItLeftOutAlsoUnderJson() throws IOException {
        Cli cli = run("sim", world.serving("r=null\n" + ANSWER), "--learner track --duration 3min --json");

        assertThat(cli.exit()).isZero();
        assertThat(cli.err()).contains("warning: seed 0: tracking", "1 agent left out for lack of a model");
    }

    @Test
    void trackBlamesTheSensorsAndNotTheDurationIfEveryReadingFails() throws IOException {
        Path file = world.serving("echo '{\"readings\": [null, null]}'\n");

        Cli cli = run("sim", file, "--learner track --duration 1min");

        assertThat(cli.exit()).isEqualTo(3);
        assertThat(cli.out()).contains("every reading failed").doesNotContain("Raise --duration");
    }

    @ParameterizedTest
    @CsvSource({"track, nothing-agreed", "climb, out-of-time"})
    void aRunThatIsTooShortHasNoAnswerAndLeavesTheSafeActions(String learner, String ending) throws IOException {
        Cli cli = run("sim", world.serving(ANSWER), "--duration 3s --json --learner " + learner);

        assertThat(cli.exit()).isEqualTo(3);
        assertThat(cli.json().get(0).get("action").isJsonNull()).isTrue();
        assertThat(cli.json().get(0).get("ending").getAsString()).isEqualTo(ending);
        assertThat(world.takeRequests(0).toString()).containsPattern("\\[0,0],\"since\":[\\d.]+,\"time\":3.0}]$");
    }

    @Test
    void aUtilityMeansWhatItDoesInANodesFile() throws IOException {
        Path file = world.write("""
                echo '{"agents": [{"name": "desk", "actions": ["off", "on"], "utility": {"type": "target", "target": 400,\
                 "band": 200, "cost": [0, 0.1], "weight": 2, "threshold": 0.3, "noise": 2e-2}}]}'
                """, "");

        try (TimedWorld started =
                WorldCommand.named(file.toString()).orElseThrow().start(0)) {
            WorldAgent desk = started.agents().get(0);
            assertThat(desk.actions()).containsExactly("off", "on");
            assertThat(desk.preferences()).isEqualTo(new Preferences(2, 2, 0.3, -0.1, 1, 0.02));
            assertThat(desk.curve().utility(300, 1)).isCloseTo(0.4, within(1e-12));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sim     | --noise 0.1                         | --noise does not apply
            sim     | --weights 2                         | --weights does not apply
            plan    | --threshold 0.1                     | --threshold does not apply
            compare | --estimate-noise                    | --estimate-noise does not apply
            sim     | --engine skip                       | --engine skip does not apply
            sim     | --learner track --rounds 5          | --rounds does not apply
            sim     | --learner track --epsilon 0.1       | --epsilon does not apply
            hil     | --learner track --relearn           | --relearn does not apply
            sim     | --relearn                           | Add --duration
            sim     | --duration 100ms                    | shorter than one round
            sim     | --round-time 0s                     | --round-time must be from
            hil     | --network-time 0s                   | --network-time must be from
            sim     | --learner sbc-pe-equilibrium        | needs each agent's payoff table
            hil     | --chips                             | --chips needs a game with
            """)
    void anOptionThatDoesNotApplyIsRefusedBeforeTheWorldStarts(String command, String options, String words)
            throws IOException {
        Cli cli = run(command, world.serving(ANSWER), options);

        assertThat(cli.exit()).isEqualTo(2);
        assertThat(cli.err()).contains(words);
        assertThat(world.seeds()).isEmpty();
    }

    @Test
    void planTakesTheWorldsShapeAndKnowsNoOptimum() throws IOException {
        JsonObject plan = run("plan", world.serving(ANSWER), "--json").json().get(0);

        assertThat(plan.get("joint_actions").getAsInt()).isEqualTo(6);
        assertThat(plan.get("optimum").isJsonNull()).isTrue();
        assertThat(plan.get("track").getAsString()).contains("choose track", "plain controller");
        assertThat(world.seeds()).hasSize(1);
    }

    @Test
    void compareSetsTheLearnersBesideSelfishPlayAsTheAgentsReadIt() throws IOException {
        List<JsonObject> rows = run("compare", world.serving(ANSWER), "--rounds 200 --runs 1 --json")
                .json();

        assertThat(welfare(rows, "race")).isCloseTo(1.4, within(1e-9));
        assertThat(welfare(rows, "best-response")).isCloseTo(0.5, within(1e-9));
        assertThat(rows)
                .allMatch(row ->
                        row.get("optimum").isJsonNull() && !row.get("truth").getAsBoolean())
                .anyMatch(row -> row.get("learner").getAsString().equals("track")
                        && row.get("left_out").isJsonNull());
    }

    private static double welfare(List<JsonObject> rows, String learner) {
        return rows.stream()
                .filter(row -> row.get("learner").getAsString().equals(learner))
                .mapToDouble(row -> row.getAsJsonObject("welfare").get("mean").getAsDouble())
                .sum();
    }
}
