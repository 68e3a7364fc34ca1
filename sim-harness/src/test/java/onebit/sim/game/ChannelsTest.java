package onebit.sim.game;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import onebit.sim.Corpus;
import onebit.sim.game.ChannelsGame.Link;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChannelsTest {
    private static final String HEADER = "src,dst,channel,rssi_dbm~";
    private static final String LINKS = HEADER + "b,hub,1,10~b,hub,2,0~a,hub,1,0~a,far,3,30";
    private static final String RADIOS = "channels = [1, 2]~noise_dbm = 0";

    @TempDir
    Path folder;

    @Test
    void utilityIsTheCapacityAtTheBestReceiverOnTheChosenChannels() {
        Game game = open(RADIOS, LINKS);
        assertThat(List.of(game.agentName(0), game.actionName(0, 1))).containsExactly("b", "2");
        assertThat(Games.payoffs(game))
                .containsExactly(new double[] {log2(6), log2(12 / 11.0), 1, 1, log2(11), 0, 1, 0}, within(1e-12));
    }

    @Test
    void columnsAreFoundByNameAndOthersAreIgnored() {
        String saved = "Survey~ RSSI (dBm);Note;Channel;DST;Src~10,0;x;1;hub;b~0;;2;hub;b~0;;1,0;hub;a~30;;3;far;a";
        assertThat(Games.payoffs(open(RADIOS, saved))).isEqualTo(Games.payoffs(open(RADIOS, LINKS)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a,b,1,-50~a,b,1,-60   | links.csv:3: this link and channel are already on line 2
            a,b,1,-50~A,b,2,-60   | links.csv:3: 'A' looks like 'a'
            7,b,1,-50~7.0,b,2,-60 | links.csv:3: '7.0' looks like '7'
            a,a,1,-50             | links.csv:2: 'a' sends to itself
            a,b,1.5,-50           | links.csv:2: the channel '1.5' is not a whole number
            a,b,1,-999            | links.csv:2: rssi_dbm must be from -300 to 300 dBm
            a,,1,-50              | links.csv:2: there is no value in column 2 ('dst')
            a,b,9,-50             | radios.toml:3: no link is on any of these channels
            ~                     | links.csv:1: there are no links
            """)
    void aMistakeInTheLinksGetsItsLine(String rows, String message) {
        Games.assertRefused(() -> open(RADIOS, HEADER + rows), message);
    }

    @Test
    void aMissingOrRepeatedColumnOrChannelIsNamed() {
        Games.assertRefused(() -> open(RADIOS, LINKS.replace("dst", "to")), ":1: the column 'dst' is missing");
        Games.assertRefused(() -> open(RADIOS, LINKS.replace("dst", "SRC")), ":1: the column 'src' is there twice");
        Games.assertRefused(() -> open(RADIOS.replace("2", "1"), LINKS), "radios.toml:3: channels needs");
    }

    @Test
    void tooManySendersAreRefused() {
        String rows =
                IntStream.range(0, 10_001).mapToObj(i -> i + ",hub,1,-50~").collect(Collectors.joining());
        Games.assertRefused(() -> open(RADIOS, HEADER + rows), ":10002: more than the limit of 10,000 agents");
    }

    @Test
    void theSparseGameFollowsTheFormulaAndReachesBothBounds() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 100; trial++) {
            List<Link> links = new ArrayList<>();
            for (int i = 0; i < 4 * 3 * 3; i++) {
                if (i == 0 || random.nextBoolean()) {
                    links.add(new Link("s" + i % 4, "r" + i / 4 % 3, i / 12, random.nextDouble(-100, -30)));
                }
            }
            int channels = random.nextInt(1, 4);
            Game game = new ChannelsGame(links, IntStream.range(0, channels).toArray(), -95);
            for (int agent = 0; agent < game.agents(); agent++) {
                double[] utilities = Games.utilitiesOf(game, agent);
                for (int index = 0; index < utilities.length; index++) {
                    assertThat(utilities[index])
                            .isCloseTo(
                                    byFormula(game, links, agent, JointActions.at(game.shape(), index)), within(1e-9));
                }
                var seen = Arrays.stream(utilities).summaryStatistics();
                assertThat(game.lowest(agent)).isEqualTo(seen.getMin());
                assertThat(game.highest(agent)).isEqualTo(seen.getMax());
            }
        }
    }

    // The standard error of this mean is under 0.002 of the best known welfare.
    @Test
    @Tag("corpus")
    void randomPlayInGrenobleGets55PercentOfTheBestKnown() {
        Problem problem = Problem.of(Games.open(Corpus.file("channels/grenoble.toml")));
        SplittableRandom random = new SplittableRandom(1);
        double mean = IntStream.range(0, 5_000)
                .mapToDouble(i ->
                        problem.welfare(problem.utilities(random.ints(50, 0, 4).toArray())))
                .average()
                .orElseThrow();
        assertThat(mean / 590.754).isCloseTo(0.55, within(0.01));
    }

    private static double byFormula(Game game, List<Link> links, int agent, int[] joint) {
        String sender = game.agentName(agent);
        String receiver = Collections.max(
                List.of("r0", "r1", "r2"),
                Comparator.comparingDouble(one -> IntStream.range(0, game.actions(0))
                        .mapToDouble(channel -> milliwatts(links, sender, one, channel))
                        .sum()));
        double interference = IntStream.range(0, joint.length)
                .filter(other -> other != agent && joint[other] == joint[agent])
                .mapToDouble(other -> milliwatts(links, game.agentName(other), receiver, joint[agent]))
                .sum();
        return log2(1 + milliwatts(links, sender, receiver, joint[agent]) / (Math.pow(10, -9.5) + interference));
    }

    private static double milliwatts(List<Link> links, String sender, String receiver, int channel) {
        return links.stream()
                .filter(link -> link.channel() == channel
                        && link.sender().equals(sender)
                        && link.receiver().equals(receiver))
                .mapToDouble(link -> Math.pow(10, link.rssiDbm() / 10))
                .sum();
    }

    private static double log2(double value) {
        return Math.log(value) / Math.log(2);
    }

    private Game open(String radios, String links) {
        try {
            Files.writeString(folder.resolve("links.csv"), links.replace('~', '\n'));
            String text = "model = 'channels'~links = 'links.csv'~" + radios;
            return Games.open(Files.writeString(folder.resolve("radios.toml"), text.replace('~', '\n')));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
