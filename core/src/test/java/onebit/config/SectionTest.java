package onebit.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SectionTest {
    @Test
    void valuesAreReadAsTheirTypes() {
        Section top = parse("""
                kind = " Relay "
                rounds = 1e6
                gain = 2
                on = true
                wait = "1.5s"
                pins = [4, 17]
                table = [[0, 1], [2.5, 3]]
                file = "data/x.csv"
                """);
        assertThat(top.keys()).startsWith("kind", "rounds", "gain");
        assertThat(top.choice("kind", List.of("relay"))).isEqualTo("relay");
        assertThat(top.integer("rounds", 1, Long.MAX_VALUE)).isEqualTo(1_000_000);
        assertThat(top.number("gain")).isEqualTo(2);
        assertThat(top.flag("on", false)).isTrue();
        assertThat(top.duration("wait", Duration.ZERO)).isEqualTo(Duration.ofMillis(1500));
        assertThat(top.integers("pins", 0, 27)).containsExactly(4, 17);
        assertThat(top.rows("table").get(1)).containsExactly(2.5, 3);
        assertThat(top.isListOfLists("table")).isTrue();
        assertThat(top.isListOfLists("pins")).isFalse();
        assertThat(top.path("file")).isEqualTo(Path.of("etc", "data", "x.csv"));
        assertThat(top.sectionOrEmpty("absent").number("gain", 7)).isEqualTo(7);
    }

    @Test
    void oneNumberStandsForAll() {
        assertThat(parse("x = 2").numbers("x", 3)).containsExactly(2, 2, 2);
        assertThatThrownBy(() -> parse("x = [1, 2]").numbers("x", 3)).hasMessageEndingWith("Give 3, or one for all.");
    }

    @Test
    void aMisspeltKeyIsNamedWithItsLineAndTable() {
        Section sensor = parse("[sensor]\nbus = 1\nadress = 3").section("sensor");
        assertThatThrownBy(() -> sensor.allow("bus", "address"))
                .hasMessageEndingWith("node.toml:3: unknown key 'adress' in [sensor]. Did you mean 'address'?");
    }

    @Test
    void aMissingKeyIsReportedAtItsOwnTable() {
        List<Section> nodes = parse("[[node]]\nid = 'a'\n\n[[node]]\n").sections("node");
        assertThatThrownBy(() -> nodes.get(1).text("id")).hasMessageEndingWith(":4: 'id' is missing in [node].");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "11", "2.5", "nan", "1e30", "'3'", "[3]"})
    void aWholeNumberMustBeWholeAndInRange(String value) {
        assertThatThrownBy(() -> parse("x = " + value).integer("x", 1, 10))
                .hasMessageContaining("x must be a whole number");
    }

    @Test
    void aNumberMustBeFinite() {
        assertThatThrownBy(() -> parse("x = inf").number("x")).hasMessageEndingWith("x must be finite.");
    }

    @Test
    void aValueOfTheWrongTypeIsNotRepeated() {
        assertThatThrownBy(() -> parse("port = 'hunter2'").number("port"))
                .hasMessageEndingWith(":1: port must be a number.");
    }

    @Test
    void brokenTomlIsRefusedAtItsLine() {
        assertThatThrownBy(() -> parse("a = 1\na = 2")).hasMessageContaining(":2: not valid TOML");
        assertThatThrownBy(() -> parse("a = " + "[".repeat(20_000))).isInstanceOf(BadInputException.class);
    }

    @Test
    void textWithoutStraightQuotesAndANoBreakSpaceAreToldTheirCure() {
        assertThatThrownBy(() -> parse("type = file")).hasMessageContaining("straight quotes");
        assertThatThrownBy(() -> parse("type = “file”")).hasMessageContaining("straight quotes");
        assertThatThrownBy(() -> parse("pin =\u00a018")).hasMessageContaining("no-break space");
        assertThatThrownBy(() -> parse("+port = 1")).hasMessageContaining("leave out its '+'");
        assertThatThrownBy(() -> parse("band = 0,5")).hasMessageNotContaining("quotes");
    }

    @Test
    void aLaterVersionIsRefused() {
        assertThatThrownBy(() -> parse("version = 2").requireVersion(1)).hasMessageEndingWith("Upgrade onebit.");
    }

    @Test
    void controlCharactersInAKeyDoNotReachTheMessage() {
        assertThatThrownBy(() -> parse("\"a\\u001B[2J\\nb\" = 1").allow("x")).hasMessageContaining("'a\uFFFD[2J b'");
    }

    @Test
    void aNamedFileThatIsMissingIsReportedAtItsKey() {
        assertThatThrownBy(() -> parse("\ngains = 'none.csv'").textOfFile("gains", 10))
                .hasMessageContaining("node.toml:2: ")
                .hasMessageContaining("none.csv: cannot be read");
    }

    private static Section parse(String text) {
        return Section.parse(Path.of("etc", "node.toml"), text);
    }
}
