package onebit.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StallProbeTest {
    @ParameterizedTest
    @CsvSource({
        "a broker with TCP_NODELAY, 0, 0, 0",
        "one without, 44, 1, 43",
        "one without and far away, 140, 100, 40",
        "a narrow line, 50, 50, 0",
        "one that does not answer, -1, -1, 0"
    })
    void onlyTheDelayThatAnAcknowledgementRemovesIsAStall(String broker, long silent, long prompted, long stall)
            throws InterruptedException {
        assertThat(StallProbe.measure(acknowledged -> (acknowledged ? prompted : silent) * 1_000_000))
                .as(broker)
                .hasMillis(stall);
    }
}
