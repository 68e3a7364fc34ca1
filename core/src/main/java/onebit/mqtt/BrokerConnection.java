package onebit.mqtt;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.logging.Level;
import java.util.stream.IntStream;
import onebit.protocol.Fleet;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.MqttToken;
import org.eclipse.paho.client.mqttv3.ScheduledExecutorPingSender;
import org.eclipse.paho.client.mqttv3.internal.ClientState;
import org.eclipse.paho.client.mqttv3.internal.NetworkModule;
import org.eclipse.paho.client.mqttv3.internal.wire.MqttWireMessage;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * One connection, with a Paho client and threads of its own. Nothing is carried over to the next, so no stale state or
 * thread of Paho's can outlive it.
 */
final class BrokerConnection implements MqttCallback, PacketFilter.Sink, AutoCloseable {
    private static final long TIMEOUT_MILLIS = BrokerSocket.TIMEOUT_SECONDS * 1000L;
    private static final int KEEP_ALIVE_SECONDS = 15;
    private static final int MAX_UNSENT = 20_000;
    private static final int REFUSED = 0x80;
    private static final int QUIET_SECONDS_TO_ASK = 2;
    private static final int QUIET_SECONDS_TO_GIVE_UP = 5;

    /** Paho's receiver, sender and callback loops each keep a thread, and one more connects and pings. */
    private static final int THREADS = 4;

    /** Paho would print what the link says in words. The JDK forgets the level of a logger that nobody holds. */
    private static final java.util.logging.Logger PAHO_LOG = java.util.logging.Logger.getLogger("org.eclipse.paho");

    static {
        if (PAHO_LOG.getLevel() == null) {
            PAHO_LOG.setLevel(Level.OFF);
        }
    }

    private final Broker broker;
    private final ServerUrl url;
    private final boolean retaining;
    private final int connectMillis;
    private final Exchange.Listener listener;
    private final ScheduledThreadPoolExecutor threads;
    private final BrokerSocket socket;
    private final Client client;
    private final CountDownLatch lost = new CountDownLatch(1);
    private final AtomicInteger unsent = new AtomicInteger();
    private final Pings pings = new Pings(this::sendOrLose);

    /** Paho lets pings and other requests overtake messages, so one that is to follow a message waits for its token. */
    private volatile @Nullable MqttToken lastSent;

    private volatile @Nullable MqttToken firstRetained;

    /** The ping that followed the first retained message, or 0. */
    private volatile long retainPing;

    private volatile boolean heardLately;
    private int quietSeconds;

    /**
     * Prepares a connection to one of a broker's servers.
     *
     * @param retaining if false, the will and all messages go out without the flag that retains them
     * @param connectMillis how long to wait for each of the server's answers while connecting
     */
    BrokerConnection(
            Broker broker,
            ServerUrl url,
            String clientId,
            boolean retaining,
            int connectMillis,
            Exchange.Listener listener)
            throws MqttException {
        this.broker = broker;
        this.url = url;
        this.retaining = retaining;
        this.connectMillis = connectMillis;
        this.listener = listener;
        threads = new ScheduledThreadPoolExecutor(THREADS, task -> {
            Thread thread = new Thread(task, "mqtt");
            thread.setDaemon(true);
            return thread;
        });
        socket = new BrokerSocket(url, broker.tls(), connectMillis, this);
        client = new Client(clientId);
    }

    void connect(@Nullable String willTopic, byte[] will) throws MqttException, InterruptedException {
        MqttConnectOptions options = new MqttConnectOptions();
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        options.setCleanSession(true);
        options.setKeepAliveInterval(KEEP_ALIVE_SECONDS);
        options.setMaxInflight(MAX_UNSENT);
        options.setUserName(broker.username());
        String password = broker.password();
        if (password != null) {
            options.setPassword(password.toCharArray());
        }
        if (willTopic != null) {
            options.setWill(willTopic, will, 0, retaining);
        }
        client.setCallback(this);
        IMqttToken connected = client.connect(options);
        socket.awaitStart();
        connected.waitForCompletion(connectMillis);
    }

    ServerUrl url() {
        return url;
    }

    boolean retaining() {
        return retaining;
    }

    Pings pings() {
        return pings;
    }

    /** Returns whether a message was retained, and the broker has said nothing since that shows it let that pass. */
    boolean retainUnanswered() {
        return firstRetained != null && (retainPing == 0 || !pings.answered(retainPing));
    }

    /** Throws if the broker hangs up over what has been sent. One that is merely slow passes. */
    void requireStanding() throws MqttException {
        try {
            MqttToken sent = lastSent;
            if (sent != null) {
                sent.waitForCompletion(TIMEOUT_MILLIS / 2);
            }
            roundTrip();
        } catch (MqttException e) {
            if (e.getReasonCode() != MqttException.REASON_CODE_CLIENT_TIMEOUT || !client.isConnected()) {
                throw new MqttException(MqttException.REASON_CODE_CONNECTION_LOST, e);
            }
        }
    }

    /** Subscribes, and returns the filters that the broker refused. */
    List<String> subscribe(List<String> filters) throws MqttException {
        MqttToken token = client.send(TopicPackets.subscribe(filters), new MqttToken(client.getClientId()));
        token.waitForCompletion(TIMEOUT_MILLIS);
        int[] granted = token.getGrantedQos();
        return IntStream.range(0, Math.min(granted.length, filters.size()))
                .filter(i -> granted[i] == REFUSED)
                .mapToObj(filters::get)
                .toList();
    }

    void publish(String topic, byte[] payload, boolean retained) throws MqttException {
        // Paho's own queue has no bound, and grows for as long as a dead connection goes unnoticed.
        if (unsent.get() < MAX_UNSENT) {
            unsent.incrementAndGet();
            send(topic, payload, 0, retained);
        }
    }

    void publishAndWait(String topic, byte[] payload, boolean retained) throws MqttException {
        unsent.incrementAndGet();
        send(topic, payload, 1, retained).waitForCompletion(TIMEOUT_MILLIS / 2);
    }

    /** Waits for the broker's answer to a request that changes nothing. All that it sent earlier has then come. */
    void roundTrip() throws MqttException {
        client.unsubscribe(broker.fleet(Fleet.DEFAULT).prefixed("onebit/nothing"))
                .waitForCompletion(TIMEOUT_MILLIS / 2);
    }

    private MqttToken send(String topic, byte[] payload, int qos, boolean retained) throws MqttException {
        boolean retain = retained && retaining;
        MqttToken token = new MqttDeliveryToken(client.getClientId());
        if (retain && firstRetained == null) {
            firstRetained = token;
        }
        lastSent = client.send(TopicPackets.publish(topic, payload, qos, retain), token);
        return token;
    }

    private void sendOrLose(MqttWireMessage packet) {
        try {
            client.send(packet, new MqttToken(client.getClientId()));
        } catch (MqttException e) {
            Logger.debug(e, "lost a ping");
        }
    }

    /** Waits a second at most for the connection to be lost, and returns whether it is. */
    boolean awaitLoss() throws InterruptedException {
        // Paho can miss the callback when the line drops right after connecting.
        return lost.await(1, TimeUnit.SECONDS) || !client.isConnected();
    }

    /**
     * Asks a quiet server for a sign of life, and cuts the line to one that gives none, long before the keep-alive would.
     * Call it once a second. It counts calls and not time, so a process that was frozen does not blame the server.
     */
    void leaveIfSilent() {
        quietSeconds = heardLately ? 0 : quietSeconds + 1;
        heardLately = false;
        if (quietSeconds == QUIET_SECONDS_TO_ASK) {
            pings.send(1);
        } else if (quietSeconds >= QUIET_SECONDS_TO_GIVE_UP) {
            cut();
        }
    }

    private void cut() {
        try {
            socket.cut();
        } catch (IOException e) {
            Logger.debug(e, "cutting the line");
        }
    }

    @Override
    public void connectionLost(Throwable cause) {
        lost.countDown();
    }

    /**
     * Delivers a message from the thread that read it. Listeners only enqueue, so going by Paho's callback thread would
     * wake one more thread for nothing, and waking threads is most of what a round costs.
     */
    @Override
    public void message(String topic, byte[] payload, boolean retained) {
        listener.accept(topic, payload, retained);
    }

    @Override
    public void heard(int bytes) {
        heardLately = true;
        client.heard(bytes);
    }

    @Override
    public boolean pong() {
        return pings.take();
    }

    @Override
    public void messageArrived(String topic, MqttMessage message) {
        // Only the stand-ins of PacketFilter come this way.
    }

    @Override
    public void deliveryComplete(IMqttDeliveryToken token) {
        unsent.decrementAndGet();
        if (token.equals(firstRetained)) {
            retainPing = pings.send(1);
        }
    }

    @Override
    public void close() {
        try {
            if (client.isConnected()) {
                client.disconnect(0).waitForCompletion(1000);
            }
        } catch (MqttException e) {
            Logger.debug(e, "disconnecting");
        }
        cut();
        try {
            client.close(true);
        } catch (MqttException e) {
            Logger.debug(e, "closing");
        }
        threads.shutdownNow();
    }

    private final class Client extends MqttAsyncClient {
        // The default pinger runs on the wall clock, which steps on a Pi; the default persistence writes files.
        Client(String id) throws MqttException {
            super("tcp://broker", id, new MemoryPersistence(), new ScheduledExecutorPingSender(threads), threads);
        }

        @Override
        protected NetworkModule[] createNetworkModules(String address, MqttConnectOptions options) {
            return new NetworkModule[] {socket};
        }

        MqttToken send(MqttWireMessage packet, MqttToken token) throws MqttException {
            comms.sendNoWait(packet, token);
            return token;
        }

        /** Counts bytes that Paho did not read itself as a sign of life, for its keep-alive. */
        void heard(int bytes) {
            ClientState state = comms.getClientState();
            // It is gone once the client is closed.
            if (state != null) {
                state.notifyReceivedBytes(bytes);
            }
        }
    }
}
