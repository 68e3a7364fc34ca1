package onebit.sim.game;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import onebit.config.BadInputException;
import onebit.sim.Corpus;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NfgParserTest {
    private static final String HEAD = "NFG 1 R \"t\" { \"a\" \"b\" }\n";
    private static final String OUTCOMES = HEAD + """
            { { "up" "down" } { "" "say \\"no\\"" } }
            "a comment
            { on two lines }"
            { { "x" 1/2, -2e1 } { "" .25 +3. } }
            2 0 1 2""";

    @Test
    void theFirstPlayersStrategyVariesFastest() {
        Game game = parse(HEAD + "{ 3 2 } 1 2 3 4 5 6 7 8 9 10 11 12");
        assertThat(game.shape()).containsExactly(3, 2);
        assertThat(Problem.of(game).utilities(new int[] {1, 0})).containsExactly(3, 4);
        assertThat(Problem.of(game).utilities(new int[] {0, 1})).containsExactly(7, 8);
    }

    @Test
    void outcomesAreLookedUpAndZeroMeansAllZeros() {
        assertThat(Games.payoffs(parse(OUTCOMES))).containsExactly(0.25, 3, 0, 0, 0.5, -20, 0.25, 3);
    }

    @Test
    void namesAreKeptAndEmptyOnesAreNumbered() {
        Game game = parse(OUTCOMES);
        assertThat(List.of(game.agentName(1), game.actionName(0, 1), game.actionName(1, 0), game.actionName(1, 1)))
                .containsExactly("b", "down", "0", "say \"no\"");
    }

    @Test
    void namesCannotSteerATerminal() {
        Game game = parse("NFG 1 D \"\" { \"a\u001B[2J\nb\" } { { \"x\u0007\" } } 1");
        assertThat(game.agentName(0) + game.actionName(0, 0)).isEqualTo("a\uFFFD[2J bx\uFFFD");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            { 2 1 }~1 2 3            | :3: the file ends after 3 payoffs, but 2 players and 2 joint actions need 4
            { 2 1 }~1 2 3 4~5        | :4: the file goes on after the last payoff
            { 1 1 }~1 1/0            | :3: the payoff '1/0' divides by zero
            { 1 1 }~1 1e999          | :3: the payoff '1e999' is beyond the limit
            { 1 1 }~1 1e200/1e-200   | is beyond the limit
            { 1 1 }~1 NaN            | :3: the payoff 'NaN' is not a number
            { 1 1 }~1 2d             | '2d' is not a number
            { 1 }                    | :2: there are 2 players, but strategies for 1
            { 1 1 1 }                | :2: expected '}' after the strategies of 2 players
            { 0 1 }                  | at least one strategy
            { -1 1 }                 | expected a number of strategies, but found '-1'
            { { } { "x" } }          | at least one strategy
            { 99999999999999999999 1 } | :2: more than the limit of 65,535 actions
            { 60000 60000 }          | :2: these strategies need more than the limit of 33,554,432 payoffs
            { 4096 4096 } 1          | the file ends after 1 payoffs
            { 1 1 }~"open~~1 2       | :3: the quotation mark on this line is never closed
            { 1 1 } {~{ "" 1 } } 1   | :3: this outcome has 1 payoffs, but there are 2 players
            { 1 1 } { { "" 1 2 } }~2 | :3: there is no outcome 2: the list has 1
            { 2 1 } { { "" 1 2 } } 1 | the file ends after 1 outcome numbers
            { 1 1 } { } 0 0          | the file goes on after the last outcome number
            """)
    void aMistakeGetsOneMessageWithItsLine(String body, String message) {
        Games.assertRefused(() -> parse(HEAD + body.replace('~', '\n')), message);
    }

    @ParameterizedTest
    @CsvSource({
        "'',is empty",
        "EFG 2 R,extensive form",
        "NFG 2 R,only version 1",
        "NFG 1 Q,expected 'R' or 'D'",
        "hello,starts with"
    })
    void anotherFormatIsToldApart(String text, String message) {
        Games.assertRefused(() -> parse(text), message);
    }

    @Test
    void tooManyPlayersAreRefused() {
        Games.assertRefused(() -> parse("NFG 1 R \"\" {" + "\"\" ".repeat(10_001)), "limit of 10,000 agents");
    }

    @Test
    void everyTruncationIsRefused() {
        IntStream.range(0, OUTCOMES.length())
                .forEach(end -> Games.assertRefused(() -> parse(OUTCOMES.substring(0, end)), "g.nfg:"));
    }

    @Test
    void damageGivesAGameOrOneLineOfComplaint() {
        String alphabet = "{}\"\\/,.-e019 \n\u001B";
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 3_000; trial++) {
            StringBuilder text = new StringBuilder(OUTCOMES);
            for (int change = random.nextInt(3); change >= 0; change--) {
                text.setCharAt(random.nextInt(text.length()), alphabet.charAt(random.nextInt(alphabet.length())));
            }
            try {
                assertThat(Arrays.stream(Games.payoffs(parse(text.toString())))).allMatch(Double::isFinite);
            } catch (BadInputException e) {
                assertThat(e).hasMessageMatching("g\\.nfg:\\d+: \\P{Cntrl}+");
            }
        }
    }

    @Test
    @Tag("corpus")
    void allOfGambitsGamesHaveTheExpectedShapeAndOptimum() throws IOException {
        List<String> rows = Files.readAllLines(Corpus.file("nfg/expected.tsv"));
        assertThat(rows.subList(1, rows.size())).hasSize(60).allSatisfy(row -> {
            String[] cells = row.split("\t", -1);
            Game game = Games.open(Corpus.file("nfg/" + cells[0]));
            double optimum = Double.parseDouble(cells[2]);
            assertThat(Arrays.stream(game.shape()).mapToObj(Integer::toString).collect(Collectors.joining("x")))
                    .isEqualTo(cells[1]);
            assertThat(Problem.of(game).optimum())
                    .hasValueCloseTo(optimum, within(1e-9 * Math.max(1, Math.abs(optimum))));
        });
    }

    private static Game parse(String text) {
        return NfgParser.parse(Path.of("g.nfg"), text);
    }
}
