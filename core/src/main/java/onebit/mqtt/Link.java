package onebit.mqtt;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import onebit.config.Printable;
import onebit.config.RunFailedException;
import onebit.protocol.Notices;
import onebit.protocol.Warnings;
import onebit.protocol.Wire;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * A connection to a broker that keeps coming back, and subscribes again each time. Messages go at QoS 0 in a clean
 * session: the protocol repeats what is lost and depends on nothing that a broker stores. On a broker that refuses
 * retained messages they go out as plain ones. It is thread-safe.
 */
public final class Link implements Exchange, AutoCloseable {
    public static final String ONLINE = "online";
    public static final String OFFLINE = "offline";

    /** A larger payload is counted, and reaches listeners cut one byte past this, so that they can call it too long. */
    static final int MAX_PAYLOAD_BYTES = Wire.MAX_BYTES;

    private static final long FIRST_RETRY_MILLIS = 200;
    private static final long LAST_RETRY_MILLIS = 3000;
    private static final long BRIEF_NANOS = Duration.ofSeconds(10).toNanos();
    private static final int BRIEF_CONNECTIONS_OF_TWINS = 3;

    private final Broker broker;
    private final String clientId;
    private final @Nullable Availability availability;
    private final Dialer dialer;
    private final Map<String, List<Listener>> listeners = new ConcurrentHashMap<>();
    private final List<Runnable> onConnect = new CopyOnWriteArrayList<>();
    private final AtomicLong oversized = new AtomicLong();
    private final AtomicLong connections = new AtomicLong();
    private final AtomicLong losses = new AtomicLong();
    private final CompletableFuture<Boolean> firstConnection = new CompletableFuture<>();
    private final CountDownLatch closing = new CountDownLatch(1);
    private final Object subscribing = new Object();
    private final Warnings warnings = new Warnings(new LinkLog());
    private final Thread keeper;
    private volatile @Nullable BrokerConnection connection;
    private volatile @Nullable ConnectionFailure trouble;
    private volatile boolean loud;
    private boolean toldOfRetain;
    private long lossesTold;

    /**
     * Prepares a link.
     *
     * @param availability a topic to keep at a retained {@link #ONLINE} or {@link #OFFLINE}, or null
     */
    public Link(Broker broker, String clientId, @Nullable String availability) {
        this.broker = broker;
        this.clientId = clientId;
        this.availability = availability == null ? null : new Availability(availability, inCluster());
        dialer = new Dialer(broker, clientId, availability, this::dispatch, new Adoption(), this::isClosing);
        keeper = new Thread(this::keep, "link " + clientId);
        keeper.setDaemon(true);
    }

    /** Starts connecting in the background. */
    public void start() {
        keeper.start();
    }

    /**
     * Waits for the first connection. With {@link Broker#FOREVER} it logs what is wrong and goes on waiting.
     *
     * @throws RunFailedException if the patience runs out, the broker will not have this client, or the link is closed
     */
    public void awaitConnection(Duration patience) {
        long start = System.nanoTime();
        while (!connectedWithin(Duration.ofMillis(50))) {
            ConnectionFailure found = trouble;
            if (closing.getCount() == 0) {
                throw new RunFailedException("stopped before the broker at " + broker + " was reached.");
            }
            if (patience.equals(Broker.FOREVER)) {
                logFailures();
            } else if (found != null && (found.lasting() || System.nanoTime() - start >= patience.toNanos())) {
                throw new RunFailedException(found.text());
            }
        }
    }

    /** Has failures of the first connection logged, as later ones always are, for a caller who will not wait. */
    public void logFailures() {
        ConnectionFailure found = trouble;
        if (!loud) {
            loud = true;
            if (found != null && connection == null) {
                Logger.warn("{} Trying on.", found.text());
            }
        }
    }

    @Override
    public void subscribe(String filter, Listener listener) {
        synchronized (subscribing) {
            listeners
                    .computeIfAbsent(filter, unused -> new CopyOnWriteArrayList<>())
                    .add(listener);
            BrokerConnection current = connection;
            if (current != null) {
                try {
                    subscribeTo(current, List.of(filter));
                } catch (MqttException e) {
                    current.connectionLost(e);
                }
            }
        }
    }

    @Override
    public void onConnect(Runnable task) {
        onConnect.add(task);
    }

    @Override
    public void publish(String topic, byte[] payload, boolean retained) {
        BrokerConnection current = connection;
        try {
            if (current != null) {
                current.publish(topic, payload, retained);
            }
        } catch (MqttException e) {
            Logger.debug(e, "lost a message on {}", topic);
        }
    }

    /** Sends a message and waits a few seconds for the broker to accept it. Never call it from a listener. */
    public void publishAndWait(String topic, byte[] payload, boolean retained) throws IOException {
        BrokerConnection current = connection;
        if (current == null) {
            throw new IOException("there is no connection to the broker at " + broker);
        }
        try {
            current.publishAndWait(topic, payload, retained);
        } catch (MqttException e) {
            passOnInterrupt(e);
            String objection = TopicPackets.objection(topic);
            throw new IOException(
                    "the broker at " + broker + " did not accept a message on " + topic
                            + (objection.isEmpty() ? "" : ": " + objection),
                    e);
        }
    }

    @Override
    public boolean connected() {
        return connection != null;
    }

    /** Counts the connections so far. Between two messages that came under different counts, others may have been lost. */
    public long connections() {
        return connections.get();
    }

    /**
     * Waits a few seconds for the broker to show that it is there, and that nothing from it is still on its way. Never
     * call it from a listener.
     */
    public void catchUp() throws IOException {
        BrokerConnection current = connection;
        if (current == null) {
            throw new IOException("there is no connection to the broker at " + broker);
        }
        try {
            current.roundTrip();
        } catch (MqttException e) {
            passOnInterrupt(e);
            throw new IOException("the broker at " + broker + " does not answer", e);
        }
    }

    @Override
    public long oversized() {
        return oversized.get();
    }

    /** Only a link that listens to its own availability topic, as a gateway's does, can be shown that the broker does. */
    @Override
    public boolean retains() {
        return availability == null || availability.stored();
    }

    @Override
    public long losses() {
        return losses.get();
    }

    /** Returns the URL of the server that it is connected to, or else those of all. */
    public String server() {
        BrokerConnection current = connection;
        return current == null ? broker.toString() : current.url().toString();
    }

    /**
     * Measures for how long the broker holds a packet back for want of TCP_NODELAY, which is zero if it does not. That
     * takes a few round trips, and 3 s at most. The line must be quiet. Never call it from a listener.
     */
    public Duration stall() {
        BrokerConnection current = connection;
        try {
            return current == null ? Duration.ZERO : StallProbe.measure(current.pings());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Duration.ZERO;
        }
    }

    /** Says {@link #OFFLINE}, sends what is waiting, and disconnects. */
    @Override
    public void close() {
        if (availability != null) {
            availability.leave();
        }
        BrokerConnection current = connection;
        if (closing.getCount() > 0 && current != null && availability != null) {
            try {
                publishAndWait(availability.topic(), Availability.OFFLINE, true);
            } catch (IOException e) {
                Logger.debug(e, "saying offline");
            }
        }
        closing.countDown();
        if (current != null) {
            current.connectionLost(new IOException("closed"));
        }
        try {
            // An attempt to connect that is under way is left to end by itself, on daemon threads.
            keeper.join(current == null ? 200 : 3000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Paho turns an interrupt into a failure of its own, after which the caller would try again. */
    private static void passOnInterrupt(MqttException failure) throws InterruptedIOException {
        if (failure.getCause() instanceof InterruptedException) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while waiting for the broker");
        }
    }

    private boolean connectedWithin(Duration time) {
        try {
            return firstConnection.get(time.toNanos(), TimeUnit.NANOSECONDS);
        } catch (TimeoutException | ExecutionException e) {
            return false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new RunFailedException("interrupted while waiting for the broker.", e);
        }
    }

    private void keep() {
        long retryMillis = FIRST_RETRY_MILLIS;
        int brief = 0;
        try {
            do {
                long start = System.nanoTime();
                // Twins evict each other for ever, and would fill the log.
                boolean held = holdOneConnection(brief < BRIEF_CONNECTIONS_OF_TWINS);
                boolean lasted = held && System.nanoTime() - start >= BRIEF_NANOS;
                brief = held && !lasted ? brief + 1 : 0;
                if (brief == BRIEF_CONNECTIONS_OF_TWINS && closing.getCount() > 0) {
                    Logger.warn(
                            "the broker keeps dropping {}: does another client have the same id? If both are meant,"
                                    + " give one another id, fleet or client_id in [broker].",
                            clientId);
                }
                retryMillis = lasted ? FIRST_RETRY_MILLIS : Math.min(LAST_RETRY_MILLIS, retryMillis * 3 / 2);
            } while (!closing.await(retryMillis, TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Connects and waits until the connection is lost. Returns whether there was one. */
    private boolean holdOneConnection(boolean logged) throws InterruptedException {
        try (BrokerConnection next = dialer.dial()) {
            if (next == null) {
                fail(ConnectionFailure.ofAll(dialer.failures()));
                return false;
            }
            if (!isClosing()) {
                welcome(next, logged);
                attend(next);
            }
            connection = null;
            if (!dialer.ended(next) && !isClosing()) {
                losses.incrementAndGet();
                if (logged) {
                    Logger.warn("{} lost the broker at {}; reconnecting", clientId, next.url());
                }
            }
            return true;
        }
    }

    private void fail(ConnectionFailure found) {
        if (loud && !found.equals(trouble) && !isClosing()) {
            Logger.warn("{} Trying on.", found.text());
        }
        trouble = found;
    }

    private void welcome(BrokerConnection next, boolean logged) {
        // After a retained message has cost a connection, the next comes without a word.
        boolean news = firstConnection.isDone() ? losses.get() > lossesTold : loud || inCluster();
        lossesTold = losses.get();
        if (logged && news) {
            dialer.failures().forEach(passed -> Logger.info("{}: {}", clientId, passed.text()));
            Logger.info("{} is connected to {}", clientId, next.url());
        }
        trouble = null;
        loud = true;
        firstConnection.complete(true);
    }

    /** Looks after a connection until it is lost. */
    private void attend(BrokerConnection current) throws InterruptedException {
        long seconds = 0;
        do {
            if (inCluster()) {
                current.leaveIfSilent();
            }
            try {
                boolean unstored = availability != null
                        && availability.tend(current, seconds++, listeners.containsKey(availability.siblings()));
                if (unstored && !toldOfRetain) {
                    toldOfRetain = true;
                    Logger.info("{}: the broker keeps no retained messages; doing without them", clientId);
                }
            } catch (MqttException e) {
                Logger.debug(e, "tending the availability topic");
            }
        } while (!isClosing() && !current.awaitLoss());
    }

    private boolean inCluster() {
        return broker.urls().size() > 1;
    }

    private boolean isClosing() {
        return closing.getCount() == 0;
    }

    private void subscribeTo(BrokerConnection current, List<String> filters) throws MqttException {
        try {
            for (String refused : filters.isEmpty() ? filters : current.subscribe(filters)) {
                Logger.warn(
                        "the broker denies {} the topic {}. Check its ACL, and prefix in [broker].", clientId, refused);
            }
        } catch (MqttException e) {
            for (String filter : filters) {
                String objection = TopicPackets.objection(filter);
                if (!objection.isEmpty()) {
                    warn("topic", "the broker did not accept the topic " + filter + ": " + objection + ". Rename it.");
                }
            }
            throw e;
        }
    }

    private void warn(String subject, String text) {
        synchronized (warnings) {
            warnings.raise(subject, System.nanoTime(), text);
        }
    }

    private void dispatch(String topic, byte[] payload, boolean retained) {
        if (payload.length > MAX_PAYLOAD_BYTES) {
            oversized.incrementAndGet();
        }
        if (availability != null && topic.equals(availability.topic())) {
            availability.hear(payload, retained);
        }
        List<Listener> found = listeners.get(topic);
        int level = topic.lastIndexOf('/');
        if (found == null) {
            found = listeners.get(topic.substring(0, level + 1) + "+");
        }
        for (; found == null && level >= 0; level = topic.lastIndexOf('/', level - 1)) {
            found = listeners.get(topic.substring(0, level + 1) + "#");
        }
        if (found != null) {
            for (Listener listener : found) {
                try {
                    listener.accept(topic, payload, retained);
                } catch (RuntimeException | StackOverflowError e) {
                    // Paho would drop the connection. The exception's own text may quote the whole message.
                    warn("listener", "could not take a message on " + Printable.quoted(topic) + "; it is ignored");
                    Logger.debug(e);
                }
            }
        }
    }

    private final class Adoption implements Dialer.Host {
        @Override
        public void adopt(BrokerConnection next) throws MqttException {
            connections.incrementAndGet();
            synchronized (subscribing) {
                subscribeTo(next, List.copyOf(listeners.keySet()));
                connection = next;
            }
            if (!isClosing()) {
                onConnect.forEach(Runnable::run);
                if (availability != null) {
                    availability.announce(next);
                }
            }
        }

        @Override
        public void disown() {
            connection = null;
        }
    }

    private static final class LinkLog implements Notices {
        @Override
        public void inform(String text) {
            Logger.info("{}", text);
        }

        @Override
        public void warn(String text) {
            Logger.warn("{}", text);
        }
    }
}
