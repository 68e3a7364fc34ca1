package onebit.agent.parts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import onebit.hardware.Actuator;
import onebit.hardware.Board;
import onebit.hardware.Sensor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class MqttPartsTest {
    private final Board board = Board.local();
    private final FakeDevice device = new FakeDevice();

    @Test
    void aMessageFromBeforeTheReadIsStale() throws IOException {
        Sensor sensor = asking("timeout='30ms'");
        device.say("5", false);

        assertThatThrownBy(sensor::read)
                .hasMessageStartingWith("node.toml:2: no new message came on desk within 0.03 s");
    }

    @Test
    void aRetainedMessageIsStaleEvenIfItComesDuringTheRead() throws IOException {
        Sensor sensor = asking("timeout='30ms'");
        device.onRequest = () -> device.say("5", true);

        assertThatThrownBy(sensor::read).hasMessageContaining("the retained one is stale");
    }

    @Test
    void whatIsLeftOverFromOneReadDoesNotAnswerTheNext() throws IOException {
        Sensor sensor = asking("request='10'");
        AtomicInteger count = new AtomicInteger();
        device.onRequest = () -> {
            device.say(String.valueOf(count.incrementAndGet()), false);
            device.say("99", false);
        };

        assertThat(sensor.read()).isEqualTo(1);
        assertThat(sensor.read()).isEqualTo(2);
        assertThat(device.heard).containsExactly("desk/get 10", "desk/get 10");
    }

    @Test
    void theLateAnswerToAReadThatWasBrokenOffDoesNotAnswerTheNext() throws Exception {
        Sensor sensor = asking("timeout='50s'");
        device.onRequest = () -> Thread.currentThread().interrupt();
        assertThatThrownBy(sensor::read).hasMessageContaining("interrupted");
        assertThat(Thread.interrupted()).isTrue();

        AtomicInteger requests = new AtomicInteger();
        device.onRequest = requests::incrementAndGet;
        FutureTask<Double> reading = new FutureTask<>(sensor::read);
        Thread reader = new Thread(reading);
        reader.start();
        await().until(() -> reader.getState() == Thread.State.TIMED_WAITING);
        device.say("1", false);
        await().until(() -> requests.get() == 1);
        device.say("2", false);

        assertThat(reading.get()).isEqualTo(2);
    }

    @Test
    void aReadWaitsForADeviceThatReportsByItself() throws Exception {
        Sensor sensor = PartTables.sensor("type='mqtt'", "topic='desk'").open(board, device);
        FutureTask<Double> reading = new FutureTask<>(sensor::read);
        new Thread(reading).start();

        await().until(() -> {
            device.say("7.5", false);
            return reading.isDone();
        });

        assertThat(reading.get()).isEqualTo(7.5);
        assertThat(device.heard).isEmpty();
    }

    @Test
    void aFloodOfMessagesWithoutTheFieldIsPassedOver() throws IOException {
        Sensor sensor = asking("field='lux'");
        device.onRequest = () -> {
            IntStream.range(0, 1000).forEach(i -> device.say("{\"battery\":90}", false));
            device.say("{\"lux\":312}", false);
        };

        assertThat(sensor.read()).isEqualTo(312);
    }

    @Test
    void aFieldThatNeverComesIsReportedWithThoseThatDid() throws IOException {
        Sensor sensor = asking("field='lux'", "timeout='30ms'");
        device.onRequest = () -> device.say("{\"illuminance\":312}", false);

        assertThatThrownBy(sensor::read).hasMessageContainingAll("has no field 'lux'", "'illuminance'");
    }

    @Test
    void anActuatorPublishesItsInitialActionAndEachLaterOne() throws IOException {
        Actuator lamp = PartTables.actuator(
                        "type='mqtt'", "topic='lamp/set'", "values=[0, 127, 254]", "payload='{\"brightness\":{value}}'")
                .open(board, device, 1);
        lamp.apply(2);
        lamp.close();

        assertThat(device.heard).containsExactly("lamp/set {\"brightness\":127}", "lamp/set {\"brightness\":254}");
    }

    @Test
    void aCommandThatTheBrokerDidNotTakeFails() throws IOException {
        Actuator plug = PartTables.actuator("type='mqtt'", "topic='cmnd/p/POWER'", "values=['OFF', 'ON']")
                .open(board, device, 0);
        device.connected = false;

        assertThatThrownBy(() -> plug.apply(1))
                .hasMessage("node.toml:2: nothing could be published on cmnd/p/POWER: the broker is away.");
    }

    private Sensor asking(String... lines) throws IOException {
        return PartTables.sensor("type='mqtt'", "topic='desk'", "request_topic='desk/get'", String.join("\n", lines))
                .open(board, device);
    }

    /** A broker with one device behind it. */
    private static final class FakeDevice implements Topics {
        private final List<String> heard = new ArrayList<>();
        private Runnable onRequest = () -> {};
        private boolean connected = true;
        private Listener listener;

        @Override
        public void subscribe(String topic, Listener listener) {
            assertThat(topic).isEqualTo("desk");
            this.listener = listener;
        }

        @Override
        public void publish(String topic, byte[] payload) throws IOException {
            if (!connected) {
                throw new IOException("the broker is away.");
            }
            heard.add(topic + " " + new String(payload, UTF_8));
            onRequest.run();
        }

        void say(String payload, boolean retained) {
            listener.accept(payload.getBytes(UTF_8), retained);
        }
    }
}
