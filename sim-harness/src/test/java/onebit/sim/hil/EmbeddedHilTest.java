package onebit.sim.hil;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import onebit.sim.Cli;
import onebit.sim.Corpus;
import onebit.sim.Mosquitto;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EmbeddedHilTest extends HilContract {
    private static EmbeddedBroker broker;

    @BeforeAll
    static void start() {
        broker = EmbeddedBroker.start(EmbeddedBroker.ANY_PORT);
    }

    @AfterAll
    static void stop() {
        broker.close();
    }

    @Override
    String url() {
        return broker.url();
    }

    @Test
    void raceFindsARoomsOptimumThroughTheRealDriversOnEmulatedChips() {
        Cli hil = Cli.run(
                "hil",
                Corpus.example("games/office.toml"),
                "--learner",
                "race",
                "--chips",
                "--json",
                "--broker",
                url());

        assertThat(hil.json().get(0).get("exact").getAsBoolean()).as(hil.out()).isTrue();
    }

    @Test
    void anUnreachableBrokerIsOneMessageAndAFailure() throws IOException {
        String url = "mqtt://127.0.0.1:" + Mosquitto.freePort();

        Cli hil = Cli.run("hil", "random:2x2", "--rounds", 500, "--epsilon", 0.5, "--broker", url);

        assertThat(hil.exit()).isEqualTo(1);
        assertThat(hil.err().lines())
                .singleElement()
                .asString()
                .startsWith("onebit: cannot reach the broker at " + url);
    }

    @ParameterizedTest
    @CsvSource({
        "--external,nobody,'Its seats are: agent-1, agent-2'",
        "--faults,los=0.1,Did you mean 'loss'?",
        "--faults,loss=1,must be a chance from 0 to 0.5",
        "--fleet,a/#,not a valid name",
        "--chips,--json,needs a game with model",
        "--rounds,1e12,is limited to 4294967295",
        "--listen,1883,not both"
    })
    void aBadOptionIsRefusedBeforeAnythingStarts(String option, String value, String message) {
        Cli hil = Cli.run("hil", "random:2x2", "--broker", url(), option, value);

        assertThat(hil.exit()).isEqualTo(2);
        assertThat(hil.err()).contains(message);
    }
}
