package onebit.internal.command.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import onebit.learn.Algorithm;
import onebit.sim.Cli;
import onebit.sim.Mosquitto;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BenchCommandTest {
    @Test
    void noLearnerAllocatesInARound() {
        Cli run = Cli.run("bench", "--only", "allocation", "--json");
        assertThat(run.exit()).isZero();
        assertThat(run.json()).hasSize(Algorithm.oneShots().size()).allSatisfy(figure -> {
            assertThat(figure.get("value").getAsDouble()).as(figure.toString()).isZero();
            assertThat(figure.get("at_most").getAsDouble()).isZero();
            assertThat(figure.get("met").getAsBoolean()).isTrue();
        });
    }

    @Test
    void theTableSaysWhichTargetsAreMet() {
        assertThat(Cli.run("bench", "--only", "Allocation").out())
                .containsPattern("race: bytes allocated/round +0 +<= 0 +met")
                .contains("5 of 5 targets met.");
    }

    @ParameterizedTest
    @CsvSource({
        "--only, learner, learners",
        "--broker, mqtts://127.0.0.1, without TLS",
        "--broker, broker.toml, mqtt://host:port",
        "--numpy, absent.py, there is no file",
        "--data, absent, has none of"
    })
    void badInputIsRefusedBeforeAnythingIsMeasured(String option, String value, String message) {
        Cli run = Cli.run("bench", option, value);
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(option, message).hasLineCount(1);
    }

    @Test
    void anUnreachableBrokerIsReportedBeforeAnythingIsMeasured() throws IOException {
        Cli run = Cli.run("bench", "--broker", "mqtt://127.0.0.1:" + Mosquitto.freePort());
        assertThat(run.exit()).isEqualTo(1);
        assertThat(run.err()).contains("cannot reach the broker").doesNotContain("measuring");
    }
}
