package onebit.mqtt;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.jspecify.annotations.Nullable;

/**
 * Makes a link's connections: it chooses the server, and finds out whether that takes retained messages.
 *
 * <p>In MQTT 3.1.1 a broker can refuse them only by hanging up, as a faulty network does too. So they are given up only
 * if two connections that use them are dropped, while one between and one after that do not use them stand. Each later
 * connection tries them again.
 */
final class Dialer {
    private static final int TIMEOUT_MILLIS = BrokerSocket.TIMEOUT_SECONDS * 1000;

    /** While a cluster has other servers to try. */
    private static final int HASTY_MILLIS = 3000;

    private final Broker broker;
    private final String clientId;
    private final @Nullable String willTopic;
    private final Exchange.Listener listener;
    private final Host host;
    private final BooleanSupplier closing;
    private final List<ConnectionFailure> failures = new ArrayList<>();
    private int server;
    private boolean hasty;
    private boolean retainRefused;

    /** Puts a connection to work. */
    interface Host {
        /** Subscribes, and publishes what opens a connection. */
        void adopt(BrokerConnection connection) throws MqttException;

        /** Forgets a connection that did not outlast that. */
        void disown();
    }

    Dialer(
            Broker broker,
            String clientId,
            @Nullable String willTopic,
            Exchange.Listener listener,
            Host host,
            BooleanSupplier closing) {
        this.broker = broker;
        this.clientId = clientId;
        this.willTopic = willTopic;
        this.listener = listener;
        this.host = host;
        this.closing = closing;
        hasty = broker.urls().size() > 1;
        server = first(clientId, broker.urls().size());
    }

    /** Returns the server that a client tries first. Ids that count up take the servers in turn. */
    static int first(String clientId, int servers) {
        return Math.floorMod(clientId.hashCode(), servers);
    }

    /** Tries each server once, and returns an adopted connection to the first that works, or else null. */
    @Nullable
    BrokerConnection dial() throws InterruptedException {
        failures.clear();
        while (failures.size() < broker.urls().size() && !closing.getAsBoolean()) {
            try {
                BrokerConnection connection = negotiate();
                hasty = broker.urls().size() > 1;
                return connection;
            } catch (TopicsRefused e) {
                failures.add(ConnectionFailure.ofTopics(url(), clientId, String.valueOf(willTopic)));
            } catch (MqttException e) {
                failures.add(ConnectionFailure.of(url(), clientId, e));
            }
            next();
        }
        hasty = false;
        return null;
    }

    /** Returns why the servers that the last {@link #dial} passed over failed. */
    List<ConnectionFailure> failures() {
        return List.copyOf(failures);
    }

    /** Takes the end of a connection, and returns whether a retained message explains it. */
    boolean ended(BrokerConnection connection) {
        if (willTopic == null) {
            // Such a link retains nothing as it connects, so it learns from the first message that it does retain.
            retainRefused = connection.retainUnanswered();
            if (retainRefused) {
                return true;
            }
        }
        next();
        return false;
    }

    private BrokerConnection negotiate() throws MqttException, InterruptedException {
        if (willTopic == null) {
            return open(!retainRefused);
        }
        BrokerConnection connection = openUnlessDropped(true);
        if (connection == null && !retainRefused) {
            try (BrokerConnection control = fresh(false, (topic, payload, retained) -> {})) {
                control.connect(null, Availability.OFFLINE);
            }
            connection = openUnlessDropped(true);
        }
        if (connection == null) {
            connection = retainRefused ? open(false) : openUnlessDropped(false);
        }
        if (connection == null) {
            throw new TopicsRefused();
        }
        retainRefused = !connection.retaining();
        return connection;
    }

    private @Nullable BrokerConnection openUnlessDropped(boolean retaining) throws MqttException, InterruptedException {
        try {
            return open(retaining);
        } catch (MqttException e) {
            if (closing.getAsBoolean() || !ConnectionFailure.isRejection(e)) {
                throw e;
            }
            return null;
        }
    }

    private BrokerConnection open(boolean retaining) throws MqttException, InterruptedException {
        BrokerConnection connection = fresh(retaining, listener);
        try {
            connection.connect(willTopic, Availability.OFFLINE);
            host.adopt(connection);
            if (willTopic != null) {
                connection.requireStanding();
            }
            return connection;
        } catch (MqttException | InterruptedException e) {
            host.disown();
            connection.close();
            throw e;
        }
    }

    private BrokerConnection fresh(boolean retaining, Exchange.Listener hearer) throws MqttException {
        return new BrokerConnection(broker, url(), clientId, retaining, hasty ? HASTY_MILLIS : TIMEOUT_MILLIS, hearer);
    }

    private ServerUrl url() {
        return broker.urls().get(server);
    }

    private void next() {
        server = (server + 1) % broker.urls().size();
    }

    /** The login stands, but no connection that uses the link's topics does. */
    private static final class TopicsRefused extends MqttException {
        private static final long serialVersionUID = 1;

        TopicsRefused() {
            super(REASON_CODE_CONNECTION_LOST);
        }
    }
}
