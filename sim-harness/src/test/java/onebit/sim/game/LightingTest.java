package onebit.sim.game;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import onebit.sim.Corpus;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LightingTest {
    private static final String GAINS = "sensor,a,b~a,100,20~b,40,200";
    private static final String ROOM =
            "levels = [0, 1]~targets = [130, 100]~band = 50~energy_cost = 0.25~ambient = [20, 0]";

    @TempDir
    Path folder;

    @Test
    void utilityFallsFromTheTargetAndPaysForEnergy() {
        LightingGame room = open(ROOM, GAINS);
        assertThat(room.reading(0, new int[] {1, 1})).isEqualTo(140);
        assertThat(room.gain(1, 0)).isEqualTo(40);
        assertThat(room.agentName(1)).isEqualTo("b");
        assertThat(Games.payoffs(room))
                .containsExactly(new double[] {0, 0, 0.55, 0, 0, -0.25, 0.55, -0.25}, within(1e-12));
    }

    @Test
    void eachLampMayHaveItsOwnLevels() {
        LightingGame room = open("levels = [[0, 1], [0, 0.5, 1]]~targets = 100~band = [50, 60]", GAINS);
        assertThat(room.shape()).containsExactly(2, 3);
        assertThat(room.levels(1)).containsExactly(0, 0.5, 1);
        assertThat(room.utility(1, new int[] {0, 1})).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "100,20~40,200",
                "a,b~100,20~40,200",
                "0,1~100,20~40,200",
                ",0,1~0,100,20~1,40,200",
                "desk,a,b~1,100,20~2,40,200",
                "Room 4~~Sensor ;A;B~s1;100,0;20~s2;40;200"
            })
    void theHeaderAndTheSensorsNamesAreOptional(String gains) {
        assertThat(Games.payoffs(open(ROOM, gains))).isEqualTo(Games.payoffs(open(ROOM, GAINS)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            sensor,a,b~a,1,2             | gains.csv:1: there are 2 lamps and 1 sensors
            a,b,c~0.5,1,2~0.7,3,4        | gains.csv:1: there are 3 lamps and 2 sensors
            sensor,a,b~a,1,2~b,1,2~c,1,2 | gains.csv:4: there are more sensors than lamps
            sensor,a,b~b,1,2~a,1,2       | gains.csv:2: the sensor 'b' stands where that of 'a' belongs
            sensor,a,b~s,1,2~s,1,2       | gains.csv:3: the sensor 's' has two rows
            sensor,a,a~s,1,2~t,1,2       | gains.csv:1: two lamps are called 'a'
            sensor,a,b~a,1,2~b,1         | gains.csv:3: there is no value in column 3 ('b')
            """)
    void aMistakeInTheGainsGetsItsLine(String gains, String message) {
        Games.assertRefused(() -> open(ROOM, gains), message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            targets | target          | :4: unknown key 'target'. Did you mean 'targets'?
            130     | 130, 1          | :4: targets has 3 numbers. Give 2
            50      | 0               | :5: band must be above 0
            [0, 1]  | []              | :3: each lamp needs at least one level
            [0, 1]  | [1, 1.0]        | none of them twice
            [0, 1]  | [[0], [0], [0]] | :3: levels has 3 lists
            [0, 1]  | [0, 1e308]      | beyond the limit
            """)
    void aMistakeInTheRoomGetsItsLine(String right, String wrong, String message) {
        Games.assertRefused(() -> open(ROOM.replace(right, wrong), GAINS), message);
    }

    @Test
    void boundsHoldEverywhereAndTheLowerIsReached() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 200; trial++) {
            int lamps = random.nextInt(1, 5);
            Game room = new LightingGame(
                    Stream.generate(() -> random.doubles(lamps, -0.2, 1).toArray())
                            .limit(lamps)
                            .toArray(double[][]::new),
                    Stream.generate(() -> new LightingGame.Lamp(
                                    "lamp",
                                    random.doubles(random.nextInt(1, 4)).boxed().toList(),
                                    random.nextDouble(),
                                    random.nextDouble(3),
                                    random.nextDouble(0.1, 3),
                                    random.nextDouble(-0.1, 0.3)))
                            .limit(lamps)
                            .toList());
            for (int agent = 0; agent < lamps; agent++) {
                var seen = Arrays.stream(Games.utilitiesOf(room, agent)).summaryStatistics();
                assertThat(room.lowest(agent)).isBetween(seen.getMin() - 1e-9, seen.getMin());
                assertThat(room.highest(agent)).isGreaterThanOrEqualTo(seen.getMax());
            }
        }
    }

    @Test
    void aTargetOutOfReachLowersTheUpperBound() {
        assertThat(open("levels = [0, 1]~targets = 170~band = 100", GAINS).highest(0))
                .isCloseTo(0.5, within(1e-9));
    }

    @Test
    @Tag("corpus")
    void theMeasuredRoomHasItsKnownOptimum() {
        assertThat(Problem.of(Games.open(Corpus.file("lighting/room.toml"))).optimum())
                .hasValueCloseTo(9.48352, within(5e-6));
    }

    private LightingGame open(String room, String gains) {
        try {
            Files.writeString(folder.resolve("gains.csv"), gains.replace('~', '\n'));
            String text = "model = 'lighting'~gains = 'gains.csv'~" + room;
            return (LightingGame) Games.open(Files.writeString(folder.resolve("room.toml"), text.replace('~', '\n')));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
