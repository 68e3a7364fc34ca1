package onebit.mqtt;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.eclipse.paho.client.mqttv3.MqttException;

/** Keeps a link's availability topic true, and finds out from it whether the broker stores what is retained. */
final class Availability {
    private static final byte[] ONLINE = Link.ONLINE.getBytes(StandardCharsets.UTF_8);
    static final byte[] OFFLINE = Link.OFFLINE.getBytes(StandardCharsets.UTF_8);
    private static final int REPEAT_SECONDS = 30;
    private static final int SECONDS_FOR_A_COPY = 3;

    private final String topic;

    /** A server that a client has left may publish its will long after it has come back on another. */
    private final boolean cluster;

    private volatile boolean stored;
    private volatile boolean copyCame;
    private volatile boolean contradicted;
    private boolean leaving;

    Availability(String topic, boolean cluster) {
        this.topic = topic;
        this.cluster = cluster;
    }

    String topic() {
        return topic;
    }

    /** Returns the filter for this topic and its siblings. Whoever listens to that may read this one. */
    String siblings() {
        return topic.substring(0, topic.lastIndexOf('/') + 1) + "+";
    }

    /** Returns whether the broker has shown that it stores this link's retained messages. */
    boolean stored() {
        return stored;
    }

    void announce(BrokerConnection connection) throws MqttException {
        stored &= connection.retaining();
        copyCame = false;
        say(connection);
    }

    /** Says no more that the link is online. */
    synchronized void leave() {
        leaving = true;
    }

    /** Takes a message on the topic. Only a stored copy is marked as retained. */
    void hear(byte[] payload, boolean retained) {
        if (Arrays.equals(payload, OFFLINE)) {
            contradicted |= !retained;
        } else if (retained && Arrays.equals(payload, ONLINE)) {
            copyCame = true;
            stored = true;
        }
    }

    /**
     * Does what is due so many seconds into a connection, and returns whether it now knows that nothing is stored.
     *
     * @param readable whether the link may read the topic, as a gateway's may and a node's may not
     */
    boolean tend(BrokerConnection connection, long seconds, boolean readable) throws MqttException {
        boolean repeats = cluster || !connection.retaining();
        if (contradicted || (repeats && seconds > 0 && seconds % REPEAT_SECONDS == 0)) {
            say(connection);
        }
        if (!connection.retaining()) {
            stored = false;
            return true;
        }
        if (!readable || copyCame || seconds > SECONDS_FOR_A_COPY) {
            return false;
        }
        if (seconds < SECONDS_FOR_A_COPY) {
            // Some brokers take the flag and store nothing. Any other sends its copy at each subscription.
            connection.subscribe(List.of(topic));
            return false;
        }
        stored = false;
        return true;
    }

    private synchronized void say(BrokerConnection connection) throws MqttException {
        contradicted = false;
        if (!leaving) {
            connection.publish(topic, ONLINE, true);
        }
    }
}
