package onebit.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuantitiesTest {
    @ParameterizedTest
    @CsvSource({"200ms,PT0.2S", "1.5 S,PT1.5S", "10min,PT10M", "10m,PT10M", "2h,PT2H", "7d,PT168H", "0s,PT0S"})
    void aDurationIsANumberAndAUnit(String text, Duration expected) {
        assertThat(Quantities.duration(text)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "5", "-1s", "1w", "1,5s", "999999999999d"})
    void anyOtherDurationIsRefused(String text) {
        assertThatThrownBy(() -> Quantities.duration(text)).hasMessageStartingWith("'" + text + "' is ");
    }

    @ParameterizedTest
    @CsvSource({"1,1", "20_000,20000", "2.5e3,2500", "1e18,1000000000000000000", "999999999999999999,999999999999999999"
    })
    void aCountIsExact(String text, long expected) {
        assertThat(Quantities.count(text)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "0", "-3", "1.5", "1e19", "1e999999999", "1e-999999999", "many"})
    void anyOtherCountIsRefused(String text) {
        assertThatThrownBy(() -> Quantities.count(text)).hasMessageEndingWith("is not a whole number from 1 to 1e18");
    }

    @ParameterizedTest
    @CsvSource({
        "0,0",
        "-0.0,0",
        "2.50,2.5",
        "0.30000000000000004,0.3",
        "1234567.8,1234568",
        "-1.5e-9,-1.5e-9",
        "1e18,1e18"
    })
    void aNumberIsWrittenShort(double value, String expected) {
        assertThat(Quantities.number(value)).isEqualTo(expected);
    }
}
