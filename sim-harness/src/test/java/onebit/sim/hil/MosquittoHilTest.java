package onebit.sim.hil;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import onebit.sim.Corpus;
import onebit.sim.Mosquitto;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("mosquitto")
class MosquittoHilTest extends HilContract {
    private static Mosquitto broker;

    @BeforeAll
    static void start(@TempDir Path home) throws IOException {
        broker = Mosquitto.open(home);
    }

    @AfterAll
    static void stop() {
        broker.close();
    }

    @Override
    String url() {
        return broker.url();
    }

    @Tag("corpus")
    @ParameterizedTest
    @ValueSource(strings = {"pd.nfg", "5x4x3.nfg", "g3.nfg"})
    void aPublicGameEndsWithTheCountersAndActionOfSim(String name) {
        JsonObject run =
                assertEndsAsSim(List.of(Corpus.file("nfg/" + name), "--rounds", 600, "--epsilon", 0.3, "--seed", 11));

        assertThat(run.get("action").isJsonArray()).isTrue();
    }
}
