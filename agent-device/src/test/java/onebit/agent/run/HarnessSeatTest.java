package onebit.agent.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import onebit.agent.config.NodeConfig;
import onebit.config.Section;
import onebit.mqtt.Exchange;
import onebit.protocol.node.PartFailure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HarnessSeatTest {
    private static final String SEAT =
            "{'number':#,'world':7,'seed':5,'actions':['a','b'],'weight':1,'lowest':0,'highest':1}";

    private final NodeConfig config = NodeConfig.of(Section.parse(
            Path.of("node.toml"), "id = 'desk'\nbroker.url = 'mqtt://127.0.0.1'\nsensor.type = 'harness'"));
    private final Harness harness = new Harness();
    private final HarnessSeat seat = new HarnessSeat(harness, config.fleet(), config.id(), null);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'number':'x'}",
                "{'number':null}",
                "{'number':{}}",
                "{'world':'x'}",
                "[",
                "{'number':#,'utility':'x'}",
                "{'number':#,'utility':'NaN'}",
                "{'number':#,'utility':null,'actions':3}",
                "{'number':#,'utility':[],'world':7,'seed':5,'actions':[],'weight':1,'lowest':0,'highest':1}",
                "{'number':#,'utility':1e999,'world':7,'seed':5,'actions':['a'],'weight':0,'lowest':0,'highest':1}"
            })
    void aMalformedReplyIsPassedOverForTheHarnesssOwn(String foreign) throws PartFailure {
        harness.replies = List.of(foreign, SEAT);
        assertThat(seat.rules(config).orElseThrow().actions()).containsExactly("a", "b");

        harness.replies = List.of(foreign, "{'number':#,'utility':0.25}");
        assertThat(seat.measure(0, 0).utility()).isEqualTo(0.25);
    }

    @Test
    void repliesToOtherRequestsDoNotCrowdOutTheOneThatIsAwaited() {
        harness.replies = new ArrayList<>(Collections.nCopies(100, "{'number':9999999999}"));
        harness.replies.add(SEAT);

        assertThat(seat.rules(config)).isPresent();
    }

    @Test
    void aSeatReadsRawReadingsOnlyIfItIsOfferedAWholeCurve() throws PartFailure {
        String curve = SEAT.replace("}", ",'curve':{'readings':[0,100],'utilities':[0,1],'costs':[0,0.25]}}");
        List<String> reading = List.of("{'number':#,'utility':0.25,'reading':50}");

        harness.replies = List.of(curve.replace("[0,100]", "[100,0]"), curve.replace("[0,0.25]", "[0]"), SEAT);
        assertThat(seat.rules(config)).isPresent();
        harness.replies = reading;
        assertThat(seat.measure(1, 0).reading()).isEqualTo(0.25);
        assertThat(seat.curve().utility(0.75, 1)).isEqualTo(0.75);

        harness.replies = List.of(curve);
        assertThat(seat.rules(config)).isPresent();
        harness.replies = reading;
        assertThat(seat.measure(1, 0).reading()).isEqualTo(50);
        assertThat(seat.curve().utility(75, 1)).isEqualTo(0.5);
    }

    /** Answers each request with its replies, in which # is the request's number. */
    private static final class Harness implements Exchange {
        List<String> replies = List.of();
        private Listener listener;

        @Override
        public void subscribe(String filter, Listener listener) {
            this.listener = listener;
        }

        @Override
        public void publish(String topic, byte[] payload, boolean retained) {
            String number = JsonParser.parseString(new String(payload, UTF_8))
                    .getAsJsonObject()
                    .get("number")
                    .toString();
            for (String reply : replies) {
                try {
                    listener.accept(
                            topic, reply.replace("#", number).replace('\'', '"').getBytes(UTF_8), false);
                } catch (RuntimeException dropped) {
                    // As the link does.
                }
            }
        }

        @Override
        public void onConnect(Runnable task) {}

        @Override
        public boolean connected() {
            return true;
        }

        @Override
        public long oversized() {
            return 0;
        }
    }
}
