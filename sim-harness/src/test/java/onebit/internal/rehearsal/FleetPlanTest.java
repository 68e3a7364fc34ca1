package onebit.internal.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import onebit.internal.day.Day;
import onebit.internal.day.DayWatcher;
import onebit.internal.day.Schedule;
import onebit.internal.learn.track.Agreement;
import onebit.internal.world.WorldSource;
import onebit.sim.Cli;
import onebit.sim.ScriptWorld;
import onebit.sim.engine.Problems;
import onebit.sim.game.GameSource;
import onebit.sim.game.Problem;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FleetPlanTest {
    private static final String RACE = "learner = 'race'";
    private static final String SIX_LAMPS =
            IntStream.range(0, 6).mapToObj(k -> "[nodes.lamp-" + k + "]\n").collect(Collectors.joining());

    @TempDir
    Path folder;

    private FleetText text;

    @BeforeEach
    void choosePlace() {
        text = new FleetText(folder);
    }

    private static JsonObject plan(Object... arguments) {
        Cli run = Cli.run(
                Stream.concat(Stream.of("plan", "--json"), Stream.of(arguments)).toArray());
        assertThat(run.exit()).as(run.err()).isZero();
        return run.json().get(0);
    }

    private static String lines(JsonObject plan) {
        return plan.getAsJsonArray("trial_lines").asList().stream()
                .map(JsonElement::getAsString)
                .collect(Collectors.joining("\n"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "type = 'bh1750' | | 200 | 300",
                "type = 'bh1750';mode = 'low';samples = 5;settle = '1s' | | 140 | 1140",
                "type = 'ds18b20' | | 770 | 870",
                "type = 'gpio';pin = 5;measure = 'rate';window = '2s' | | 2020 | 2120",
                "type = 'mqtt';topic = 't';request_topic = 'get' | | 320 | 420",
                "type = 'mqtt';topic = 't';timeout = '60s' | | 20020 | 20120",
                "type = 'mqtt';topic = 't';on_change = true;timeout = '12s' | | 12020 | 12120",
                "type = 'file';path = 'x';await_write = '30s' | | 10020 | 10120",
                "type = 'command';command = ['nosleep', '2', '--sleep', '2'] | | 120 | 220",
                "type = 'command';command = ['sh', '-c', 'sleep 2 && a && sleep .5s'] | | 2620 | 2720",
                "type = 'command';command = ['python3', '-c', 'time.sleep(1.5)'];samples = 2 | | 3220 | 3320",
                "type = 'command';command = ['sleep', '1m'];timeout = '9s' | | 9020 | 9120",
                "type = 'bh1750' | actuator = { type = 'gpio', pins = [5, 6], gap = '3s' } | 200 | 3300",
                "type = 'bh1750' | actuator.least_interval = '5s' | 200 | 5000",
                "type = 'bh1750' | sensor = { type = 'file', path = 'x', settle = '1s' } | 200 | 1020",
                "type = 'bh1750' | actuator = { type = 'mqtt', topic = 'set', values = ['0', '1', '2'],"
                        + " state_topic = 'is', state_steady = '2s' } | 200 | 2600"
            })
    void aRoundTakesAsLongAsItsSlowestNodeNeeds(String sensor, String other, long stay, long move) throws IOException {
        Path file =
                text.fleet(RACE, sensor.replace(';', '\n'), "[nodes.a]\n[nodes.b]\n" + (other == null ? "" : other));

        var pace = RehearsedFleet.read(file).pace().rounds();

        assertThat(List.of(pace.stay().toMillis(), pace.move().toMillis())).containsExactly(stay, move);
    }

    @Test
    @Tag("lengthy")
    void aFileAloneIsPlannedWithoutWritingAnythingAndItsLinesCanBePasted() throws IOException {
        JsonObject plan = plan(text.fleet("learner = 'sbc-pe'\nrounds = 1000\nepsilon = 0.05"));

        assertThat(plan.get("round_seconds").getAsDouble()).isCloseTo(2.2, within(1e-9));
        assertThat(plan.getAsJsonObject("trial").get("seconds").getAsDouble()).isBetween(2200.0, 2600.0);
        assertThat(plan.get("optimum").isJsonNull()).isTrue();
        assertThat(plan.get("unknown").toString()).contains("The payoffs");
        assertThat(folder.toFile().list()).containsExactly("fleet.toml");
        assertThat(RehearsedFleet.read(text.fleet(lines(plan))).learner().label())
                .isEqualTo("race");
    }

    @Test
    @Tag("lengthy")
    void readingsTooSlowForAnyOneShotLearnerGetTrack() throws IOException {
        Path file = text.fleet(RACE, "type = 'mqtt'\ntopic = 't'\non_change = true", SIX_LAMPS);

        assertThat(Cli.run("plan", file).out())
                .contains("on_change waits out its timeout", "too few for climb", "  learner = \"track\"");
    }

    @Test
    void withAWorldThePlanIsForTheFleetsOwnUtilitiesAndThresholds() throws IOException {
        Path room = text.room("");

        assertThat(plan(text.fleet(RACE), "--world", room).get("optimum").getAsDouble())
                .isCloseTo(2 * 0.95 + 0.98, within(1e-9));
        JsonObject hopeless =
                plan(text.fleet(RACE, FleetText.BH1750, FleetText.NODES + "utility.threshold = 0.99"), "--world", room);
        assertThat(hopeless.get("recommended").isJsonNull()).isTrue();
        assertThat(hopeless.get("thresholds_at_fault")).hasToString("[\"left\"]");
        assertThat(lines(hopeless)).isEmpty();
    }

    @Test
    @Tag("lengthy")
    void theStandInsOfAProgramHaveItsThresholdsAndSomethingFeasible() throws IOException {
        Path world =
                new ScriptWorld(folder).write(ScriptWorld.GREETING.replace("100]}", "100], \"threshold\": 0.95}"), "");

        assertThat(Cli.run("plan", world, "--time-allowed", "1min").out())
                .contains("weights and thresholds", "the real world may have none")
                .doesNotContain("no thresholds", "None of its runs", "no trial");
    }

    @Test
    void tracksFirstSettingComesWhenTheCalibrationIsForecastToEnd() throws IOException {
        RehearsedFleet fleet = RehearsedFleet.read(text.fleet("learner = 'track'"));
        FleetPace pace = fleet.pace();
        FleetForecast forecast = FleetForecast.of(fleet, pace.rounds());
        Problem room = Problem.of(GameSource.open(text.room("").toString()).game(0));
        List<Double> agreed = new ArrayList<>();
        // With rounds that negotiate in no time, only the calibration is left.
        Schedule schedule = new Schedule(pace.reading(), Duration.ofMillis(1), Duration.ofMinutes(5), false);

        try (Rehearsal rehearsal = new Rehearsal(fleet, WorldSource.ofGames(Problems.fixed(room)), "room", 0)) {
            var world = rehearsal
                    .worlds(new Rehearsal.Conditions(pace.moves(), 0, false))
                    .open(0);
            Day.play(world, forecast.settings(), schedule, 0, new DayWatcher() {
                @Override
                public void agreed(double time, Agreement agreement) {
                    agreed.add(time);
                }
            });
        }

        // A random probe of so small a fleet may move nothing, which saves its settling.
        assertThat(agreed.get(0)).isCloseTo(forecast.seconds(), within(0.1 * forecast.seconds()));
    }

    @Test
    void theWifiTemplateIsForecastWithTheSleepsInItsCommands() {
        Path file = folder.resolve("wifi.toml");
        Cli.run("fleet", "init", "--template", "wifi", file);
        RehearsedFleet fleet = RehearsedFleet.read(file);

        assertThat(FleetForecast.of(fleet, fleet.pace().rounds()).seconds()).isBetween(20 * 60.0, 40 * 60.0);
    }

    @Test
    void planAndFleetBuildSayThatACommandsTimeIsAGuessEvenWhereAnotherSensorSeemsSlower() throws IOException {
        Path file = text.fleet(
                RACE,
                FleetText.BH1750,
                FleetText.NODES + "sensor = { type = 'command', command = ['./measure'], timeout = '40s' }");
        Files.writeString(file, Files.readString(file).replaceAll("(username|password_file) = .*\n", ""));

        for (Cli run : List.of(Cli.run("plan", file, "--world", text.room("")), Cli.run("fleet", "build", file))) {
            assertThat(run.out()).contains("is a guess", "0.1 s for the sensor's command, which may take up to 40 s");
        }
    }

    @Test
    void fleetBuildPrintsTheExpectedDurationAndWarnsOfAHopelessTrial() throws IOException {
        Path file = text.fleet("learner = 'sbc-pe'\nrounds = 1000\nepsilon = 0.05", FleetText.BH1750, SIX_LAMPS);
        Files.writeString(file, Files.readString(file).replaceAll("(username|password_file) = .*\n", ""));

        Cli hopeless = Cli.run("fleet", "build", file);
        Files.writeString(file, Files.readString(file).replaceAll("'sbc-pe'\nrounds.*\nepsilon.*", "'auto'"));
        Cli sound = Cli.run("fleet", "build", file);

        assertThat(hopeless.out()).containsPattern("Expected duration: sbc-pe takes about \\d+ min");
        assertThat(hopeless.err()).contains("warning: ", "unlikely to end in an answer");
        assertThat(sound.out()).contains("Expected duration: auto will choose").doesNotContain("guess");
        assertThat(sound.err()).doesNotContain("unlikely");
    }
}
