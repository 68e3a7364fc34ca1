package onebit.internal.world;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import onebit.sim.Cli;
import onebit.sim.game.ChannelsGame;
import onebit.sim.game.GameSource;
import onebit.sim.game.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the agents of a game read, with daylight and without. */
class GameWorldsTest {
    private static final Path GAMES = Path.of(System.getProperty("onebit.root"), "examples/games");

    @TempDir
    private Path folder;

    private Path room(String more) throws IOException {
        Files.writeString(folder.resolve("gains.csv"), "400,100\n100,400\n");
        return Files.writeString(folder.resolve("room.toml"), """
                model = "lighting"
                gains = "gains.csv"
                targets = 400
                band = 200
                ambient = 10
                """ + more);
    }

    private static ProblemWorld world(Path file, double noise, long seed) {
        return new ProblemWorld(Problem.of(GameSource.open(file.toString()).game(0), -1, noise), seed);
    }

    private static Observation read(TimedWorld world, double hours, int... joint) {
        Observation seen = new Observation(joint.length);
        world.read(joint, 0, Math.round(hours * 3600e6), 0, seen);
        return seen;
    }

    @Test
    void daylightRisesToItsPeakAtNoonAndIsGoneAtNightEveryDay() throws IOException {
        ProblemWorld world = world(
                room("levels = [0, 1]\n[daylight]\npeak = 300\nshare = [1, 0.5]\nsunrise = 6\nsunset = 18"), 0, 0);

        assertThat(read(world, 0, 0, 0).reading(0)).isCloseTo(10 + 150, within(1e-9));
        assertThat(read(world, 4, 0, 1).reading(0)).isCloseTo(10 + 100 + 300, within(1e-9));
        assertThat(read(world, 4, 0, 1).welfare()).isCloseTo(0.95 + 0.2, within(1e-9));
        assertThat(read(world, 15, 0, 1).reading(1)).isEqualTo(410);
        assertThat(read(world, 28, 0, 0).reading(1)).isCloseTo(10 + 150, within(1e-9));
    }

    @Test
    void cloudsShadeTheirShareOfTheTimeAndFollowTheSeed() throws IOException {
        ProblemWorld clear = world(room("levels = [0, 1]\n[daylight]\npeak = 300"), 0, 0);
        Path cloudy = room("levels = [0, 1]\n[daylight]\npeak = 300\nclouds = 0.3");

        List<Double> sky = clearness(world(cloudy, 0, 1), clear);

        // Of 3,000 spells, three standard errors are 0.025. The edges of clouds make the rest.
        assertThat(sky.stream().filter(share -> share < 0.8).count() / (double) sky.size())
                .isCloseTo(0.3, within(0.04));
        assertThat(sky).allMatch(share -> share >= 0.3 && share <= 1 + 1e-12);
        assertThat(sky.equals(clearness(world(cloudy, 0, 1), clear))).isTrue();
        assertThat(sky.equals(clearness(world(cloudy, 0, 2), clear))).isFalse();
    }

    private static List<Double> clearness(ProblemWorld cloudy, ProblemWorld clear) {
        return IntStream.range(0, 20 * 600)
                .mapToDouble(minute -> 86_400 * Math.floorDiv(minute, 600) + 60 * (minute % 600))
                .mapToObj(time -> cloudy.daylight(0, time) / clear.daylight(0, time))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            clouds = 2       | clouds must be from 0 to 1
            share = [1, 1, 1]| Give 2, or one for all
            share = -1       | share must be from 0 to 1
            sunset = 5       | sunset must come after sunrise
            cluods = 0.5     | unknown key 'cluods'
            """)
    void aMistakeInTheDaylightIsRefusedAtItsLine(String line, String words) throws IOException {
        Cli cli = Cli.run("sim", room("levels = [0, 1]\n[daylight]\npeak = 300\n" + line));

        assertThat(cli.exit()).isEqualTo(2);
        assertThat(cli.err()).contains("room.toml:9: ", words);
    }

    @Test
    void noiseOnTheLightIsTheNoiseOnTheUtilityTimesTheBand() throws IOException {
        Observation seen = read(world(room("levels = [0, 1]"), 0.05, 3), 0, 1, 0);

        assertThat(seen.reading(0) - 410).isNotZero().isCloseTo(200 * (seen.utility(0) - 0.95), within(1e-9));
    }

    @Test
    void aRadioReadsItsRatioInDecibelsAndItsCurveGivesItsUtility() {
        List<ChannelsGame.Link> links = List.of(new ChannelsGame.Link("a", "hub", 1, -60));
        ProblemWorld world = new ProblemWorld(Problem.of(new ChannelsGame(links, new int[] {1, 2}, -90)), 0);

        Observation heard = read(world, 0, 0);

        assertThat(heard.reading(0)).isCloseTo(30, within(1e-9));
        assertThat(world.agents().get(0).curve().utility(30, 0)).isCloseTo(heard.utility(0), within(1e-9));
        assertThat(read(world, 0, 1).reading(0)).isEqualTo(-100);
    }

    @ParameterizedTest
    @ValueSource(strings = {"office.toml", "radios.toml", "pumps.nfg", "fans.csv"})
    void trackRunsForAnHourOnAnyGameAndStandsBesideSelfishPlay(String game) {
        Cli cli = Cli.run("sim", GAMES.resolve(game), "--learner", "track", "--json");

        JsonObject run = cli.json().get(0);
        assertThat(cli.exit()).isZero();
        assertThat(cli.err()).contains("using --duration 1h");
        assertThat(run.get("seconds").getAsDouble()).isEqualTo(3600);
        assertThat(run.get("steady").isJsonNull()).isTrue();
        double optimum = run.get("optimum").getAsDouble();
        assertThat(run.get("welfare").getAsDouble()).isBetween(0.9 * optimum, optimum);
        assertThat(run.get("selfish_welfare").getAsDouble()).isBetween(0.0, optimum);
    }

    @Test
    void aDayOfTrackIsToldMoveByMove() {
        Cli cli = Cli.run("sim", GAMES.resolve("office-day.toml"), "--learner", "track", "--duration", "4h");

        assertThat(cli.out())
                .containsPattern("(?m)^0:\\d\\d:\\d\\d  first setting: window ")
                .containsPattern("(?m)^\\d:\\d\\d:\\d\\d  moves .* -> .*; expected gain ")
                .contains("in 4:00:00: tracking", "Selfish play in the same world: mean welfare ");
    }

    @Test
    void planRecommendsTrackInDaylightAndSaysWhenAControllerWouldDo() throws IOException {
        String fine = "levels = "
                + IntStream.rangeClosed(0, 25).mapToObj(step -> step / 25.0).toList();

        assertThat(Cli.run("plan", room("levels = [0, 1]\n[daylight]\npeak = 300"), "--time-allowed", "1min")
                        .out())
                .contains("These have coarse steps.", "Recommended: track.");
        assertThat(Cli.run("plan", room(fine), "--time-allowed", "1min").out())
                .contains("expect a plain controller on each to do as well")
                .doesNotContain("Recommended: track");
    }
}
