package onebit.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class SlowHandshakeTest {
    private static final int TLS_HANDSHAKE = 0x16;
    private static final List<String> WAITS = List.of("awaitStart", "waitForCompletion");

    /** It looks at where the thread waits, since passing either limit would take that long. */
    @Test
    void aHandshakeUnderWayHasItsOwnLongerLimit() throws Exception {
        assertThat(BrokerSocket.START_SECONDS).isGreaterThanOrEqualTo(5 * BrokerSocket.TIMEOUT_SECONDS);
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                BrokerConnection connection = new BrokerConnection(
                        Broker.at("mqtts://127.0.0.1:" + server.getLocalPort()),
                        ServerUrl.parse("mqtts://127.0.0.1:" + server.getLocalPort()),
                        "one",
                        true,
                        BrokerSocket.TIMEOUT_SECONDS * 1000,
                        (topic, payload, retained) -> {})) {
            FutureTask<Boolean> connecting = new FutureTask<>(() -> {
                connection.connect(null, new byte[0]);
                return true;
            });
            Thread thread = new Thread(connecting);
            thread.start();
            try (Socket broker = server.accept()) {
                assertThat(broker.getInputStream().read()).isEqualTo(TLS_HANDSHAKE);
                assertThat(nextWait(thread)).containsExactly("awaitStart");
            }

            // A handshake that fails does not wait out the longer limit.
            assertThatThrownBy(connecting::get).hasCauseInstanceOf(MqttException.class);
        }
    }

    private static List<String> nextWait(Thread thread) throws InterruptedException {
        List<String> waits = List.of();
        while (waits.isEmpty() && thread.isAlive()) {
            thread.join(5);
            waits = Arrays.stream(thread.getStackTrace())
                    .map(StackTraceElement::getMethodName)
                    .filter(WAITS::contains)
                    .toList();
        }
        return waits;
    }
}
