package onebit.internal.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import onebit.internal.command.options.AgentOptions;
import onebit.sim.Cli;
import onebit.sim.ScriptWorld;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FleetHilTest {
    private static final String RACE = "learner = 'race'";

    @TempDir
    Path folder;

    private FleetText text;

    @BeforeEach
    void choosePlace() {
        text = new FleetText(folder);
    }

    private static List<String> column(JsonObject run, String key) {
        return run.getAsJsonArray("nodes").asList().stream()
                .map(node -> node.getAsJsonObject().get(key).getAsString())
                .toList();
    }

    @Test
    void theAnswerIsTheOptimumOfTheFleetsOwnUtilitiesAndNothingOfTheFleetIsTouched() throws IOException {
        Cli hil = Cli.run("hil", text.fleet("learner = 'auto'"), "--world", text.room(""), "--json");

        JsonObject run = hil.json().get(0);
        assertThat(run.get("learner").getAsString()).isEqualTo("auto");
        assertThat(column(run, "id")).containsExactly("right", "left");
        assertThat(column(run, "action")).containsExactly("off", "full");
        assertThat(column(run, "reading")).containsExactly("100.0", "400.0");
        assertThat(run.get("welfare").getAsDouble()).isCloseTo(2 * 0.95 + 0.98, within(1e-9));
        assertThat(run.get("exact").getAsBoolean()).isTrue();
        // At half, both read 250 lx.
        assertThat(run.get("safe_welfare").getAsDouble()).isCloseTo(2 * 0.665 + 0.615, within(1e-9));
        assertThat(hil.err()).doesNotContain("matched in order");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("fleet.toml", "room.toml", "gains.csv");
    }

    @Test
    @Tag("lengthy")
    void underNoiseTheNodesFiguresAreTrueOnesAndAddUpToTheWelfare() throws IOException {
        Path fleet = text.fleet("learner = 'race'\nrounds = 30");

        JsonObject run = Cli.run("hil", fleet, "--world", text.room(""), "--noise", "0.01", "--json")
                .json()
                .get(0);

        List<Double> utilities =
                column(run, "utility").stream().map(Double::valueOf).toList();
        // Every setting gives a multiple of 50 lx.
        assertThat(column(run, "reading")).allMatch(reading -> Double.parseDouble(reading) % 50 == 0);
        assertThat(2 * utilities.get(0) + utilities.get(1))
                .isCloseTo(run.get("welfare").getAsDouble(), within(1e-9));
    }

    @Test
    @Tag("lengthy")
    void aProgramSeesSettleTimesLeastIntervalsAndTheSafeSettingFirstAndWithoutAnAnswerLast() throws IOException {
        ScriptWorld script = new ScriptWorld(folder);
        Path world = script.serving(ScriptWorld.ANSWER);
        Path fleet = text.fleet(RACE, FleetText.BH1750, """
                [nodes.a]
                actuator = { type = "relay", pin = 4, safe = "on" }
                utility.cost = [0, 0]
                utility.threshold = 0.9
                [nodes.b]
                actuator.least_interval = "30s"
                """);

        Cli hil = Cli.run("hil", world, "--fleet", fleet);

        assertThat(hil.exit()).as(hil.err()).isEqualTo(3);
        assertThat(hil.err()).contains("a plays 'left', b plays 'right'", "off, half, full stand for off, low, high");
        assertThat(hil.out()).contains("stays on its safe setting, of welfare 0.29 as read");
        assertThat(script.seeds()).hasSize(1);
        List<JsonObject> requests = script.takeRequests(0);
        assertThat(requests.get(0).get("action")).hasToString("[1,1]");
        assertThat(requests.get(requests.size() - 1).get("action")).hasToString("[1,1]");
        assertThat(requests)
                .allMatch(
                        one -> one.get("time").getAsDouble() - one.get("since").getAsDouble() > 2.199);
        int held = 1;
        double moved = 0;
        for (JsonObject request : requests) {
            int action = request.getAsJsonArray("action").get(1).getAsInt();
            if (action != held) {
                assertThat(request.get("since").getAsDouble() - moved).isGreaterThan(29.999);
                moved = request.get("since").getAsDouble();
                held = action;
            }
        }
        assertThat(moved).isPositive();
    }

    @Test
    @Tag("lengthy")
    void trackIsReportedBesideTheSafeSettingSelfishPlayAndTheOptimumUnderTheLastSky() throws IOException {
        Path room = text.room("[daylight]\npeak = 40\n");

        Cli hil = Cli.run("hil", text.fleet("learner = 'track'"), "--world", room, "--duration", "4min");

        assertThat(hil.out())
                .containsPattern("right +off .*\\R +left +full")
                .containsPattern(
                        "Welfare (\\S+) at the end, against the safe setting's \\S+ The optimum then is \\1\\.")
                .contains("in 0:04:00: tracking", "Holding the safe setting throughout", "Selfish play");
    }

    @Test
    @Tag("lengthy")
    void theReportOfARehearsalHasTheFleetsOwnWelfareAndSafeSetting() throws IOException {
        Path journal = folder.resolve("rehearsal.journal");
        Cli.run("hil", text.fleet(RACE), "--world", text.room(""), "--journal", journal);

        Cli.run("report", journal, "--out", folder.resolve("report"));

        assertThat(Files.readString(folder.resolve("report/report.json")))
                .containsPattern("\"answer_welfare\": ?2\\.(88|87999)")
                .containsPattern("\"safe_welfare\": ?1\\.94(5|4999)");
    }

    @Test
    void actionsOfTheSameNamesAreMatchedByNameInAnyOrder() throws IOException {
        Path file = text.fleet(RACE, FleetText.BH1750, FleetText.NODES + "actuator.levels = [1.0, 0.0, 0.5]");
        var room = new AgentOptions().worlds(text.room("").toString());
        int[] played = new int[2];

        new Casting(RehearsedFleet.read(file), room.agents(0), "room").translate(new int[] {1, 0}, played);

        assertThat(played).containsExactly(2, 1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "hil FLEET | Add --world GAME",
                "hil FLEET --world random:3x3 | has 2 nodes (right, left), but random:3x3 has 3 agents",
                "plan FLEET --world random:2x2 | node 'right' has 3 actions (off, half, full), but",
                "hil FLEET --world FLEET | is a fleet file, and a game is needed",
                "sim FLEET | is a fleet file, and a game is needed",
                "hil FLEET --world random:2x3 --threshold 1 | by its key 'threshold'",
                "plan FLEET --noise 1 | by its key 'noise'",
                "hil FLEET --world random:2x3 --rounds 5 | goes with --learner",
                "hil FLEET --world random:2x3 --learner sbc-pe-equilibrium | payoff table",
                "hil FLEET --world random:2x3 --chips | opens no part",
                "hil random:2x3 --world random:2x3 | --world goes with a fleet file",
                "plan HERE/typo.toml --world random:2x3 | no such file",
                "hil random:9x2 --listen 99999 | --listen",
                "hil random:9x2 --broker nonsense:// | --broker",
                "hil random:9x2 --broker mqtt://127.0.0.1:1 --external nobody | no seat 'nobody'",
                "hil random:9x2 --broker mqtt://127.0.0.1:1 --dashboard 99999 | --dashboard",
                "hil random:9x2 --journal FLEET | not a onebit journal",
                "hil random:9x2 --journal HERE/absent/journal | a folder that exists",
                "hil random:9x2 --rounds 1e12 | over MQTT",
                "compare random:9x2 --out HERE | compare.png is in the way",
                "paper --out HERE | race.csv is in the way"
            })
    void anImpossibleOptionIsTheOnlyMessageSoNothingWasTunedBeforeIt(String line, String message) throws IOException {
        Files.createDirectory(folder.resolve("compare.png"));
        Files.createDirectory(folder.resolve("race.csv"));
        String arguments = line.replace("FLEET", text.fleet(RACE).toString()).replace("HERE", folder.toString());

        Cli run = Cli.run((Object[]) arguments.split(" "));

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1).contains(message);
    }
}
