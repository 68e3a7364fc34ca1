package onebit.config;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrintableTest {
    @ParameterizedTest
    @ValueSource(ints = {0x00, 0x07, 0x1B, 0x7F, 0x9B, 0x202E, 0x2066, 0xD800})
    void whatCouldSteerATerminalIsReplaced(int control) {
        assertThat(Printable.of("a" + (char) control + "b")).isEqualTo("a\uFFFDb");
    }

    @Test
    void lineBreaksBecomeSpacesAndLettersStay() {
        assertThat(Printable.of("Küche\n厨房\t💡")).isEqualTo("Küche 厨房 💡");
    }

    @Test
    void aLongQuoteIsCutBetweenCharacters() {
        assertThat(Printable.quoted("💡".repeat(61))).isEqualTo("'" + "💡".repeat(60) + "...'");
    }
}
