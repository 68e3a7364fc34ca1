package onebit.internal.broker;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import onebit.config.Printable;
import onebit.config.RunFailedException;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * An MQTT broker on one thread, with wills and retained messages, and without logins, TLS or anything stored. Artemis, which
 * the simulator embeds, would take a fleet of twenty nodes past its 120 MB.
 */
public final class SmallBroker implements AutoCloseable {
    private static final int MAX_CLIENTS = 4096;
    private static final long MAX_RETAINED_BYTES = 64L << 20;
    private static final long TURN_MILLIS = 1000;
    private static final long LAST_DELIVERY_NANOS = TimeUnit.SECONDS.toNanos(2);

    private final ServerSocketChannel server;
    private final Selector selector;
    private final String url;
    private final Thread thread = new Thread(this::serve, "broker");
    private final ByteBuffer scratch = ByteBuffer.allocateDirect(1 << 16);
    private final List<PeerSession> clients = new CopyOnWriteArrayList<>();
    private final Map<String, Publication> retained = new LinkedHashMap<>();
    private long retainedBytes;
    private boolean saidFull;
    private String lastComplaint = "";
    private volatile boolean closing;

    private SmallBroker(ServerSocketChannel server, String url) throws IOException {
        this.server = server;
        this.url = url;
        selector = Selector.open();
        server.configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT);
        thread.setDaemon(true);
    }

    /** Starts listening. Port 0 is any that is free. */
    public static SmallBroker start(InetSocketAddress address) {
        String literal = address.getAddress().getHostAddress();
        String host = literal.contains(":") ? "[" + literal + "]" : literal;
        ServerSocketChannel server = null;
        try {
            server = ServerSocketChannel.open();
            server.bind(address, MAX_CLIENTS);
            String reachedAt = address.getAddress().isAnyLocalAddress() ? "127.0.0.1" : host;
            SmallBroker broker = new SmallBroker(
                    server, "mqtt://" + reachedAt + ":" + server.socket().getLocalPort());
            broker.thread.start();
            return broker;
        } catch (IOException e) {
            release(server);
            throw new RunFailedException(
                    "cannot start a broker on " + host + ":" + address.getPort() + ": " + e.getMessage() + ".", e);
        }
    }

    public String url() {
        return url;
    }

    /** Waits for some client to subscribe to a topic, and returns whether one has. */
    public boolean awaitListener(String topic, Duration most) {
        long end = System.nanoTime() + most.toNanos();
        try {
            while (clients.stream().noneMatch(client -> client.listensTo(topic))) {
                if (closing || System.nanoTime() - end >= 0) {
                    return false;
                }
                Thread.sleep(50);
            }
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    /** Delivers what it has accepted, and hangs up. */
    @Override
    public void close() {
        closing = true;
        selector.wakeup();
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    void publish(Publication message, PeerSession sender) {
        if (message.retain()) {
            keep(message);
        }
        for (PeerSession client : clients) {
            client.offer(message, client.equals(sender));
        }
    }

    List<Publication> retained(String filter) {
        return retained.values().stream()
                .filter(message -> Publication.matches(filter, message.topic()))
                .toList();
    }

    /** Makes way for a new connection with this client id. */
    void evict(String id) {
        clients.stream().filter(client -> id.equals(client.id())).forEach(this::drop);
    }

    void drop(PeerSession client) {
        if (clients.remove(client)) {
            client.socket.close();
            Publication will = client.will();
            if (will != null && !closing) {
                publish(will, client);
            }
        }
    }

    private void keep(Publication message) {
        Publication old = retained.remove(message.topic());
        retainedBytes -= old == null ? 0 : old.size();
        if (!message.payload().hasRemaining()) {
            return;
        }
        if (retainedBytes + message.size() <= MAX_RETAINED_BYTES) {
            retained.put(message.topic(), message);
            retainedBytes += message.size();
        } else if (!saidFull) {
            saidFull = true;
            Logger.warn("the broker retains no more than {} MiB. Use Mosquitto for so much.", MAX_RETAINED_BYTES >> 20);
        }
    }

    private void serve() {
        try {
            while (!closing) {
                turn(TURN_MILLIS);
            }
            server.close();
            long end = System.nanoTime() + LAST_DELIVERY_NANOS;
            while (!clients.isEmpty() && System.nanoTime() - end < 0) {
                for (PeerSession client : clients) {
                    if (client.socket.idle()) {
                        attend(client, client.socket::finish);
                    }
                }
                turn(50);
            }
        } catch (IOException e) {
            Logger.error("the broker has stopped: {}", e.getMessage());
        } finally {
            clients.forEach(client -> client.socket.close());
            release(server);
            release(selector);
        }
    }

    private void turn(long millis) throws IOException {
        selector.select(this::ready, millis);
        long now = System.nanoTime();
        // A client that is dropped here leaves its will to be sent to those before it.
        int before;
        do {
            before = clients.size();
            for (PeerSession client : clients) {
                if (client.overdue(now)) {
                    drop(client);
                } else if (!client.socket.idle()) {
                    attend(client, () -> client.socket.flush(scratch));
                }
            }
        } while (clients.size() < before);
    }

    private void ready(SelectionKey key) {
        if (!(key.attachment() instanceof PeerSession client)) {
            accept();
        } else if (key.isValid() && key.isReadable()) {
            client.heard(System.nanoTime());
            attend(client, () -> client.socket.read(scratch, closing ? (first, body) -> {} : client));
        }
    }

    private void accept() {
        SocketChannel channel = null;
        try {
            channel = server.accept();
            if (channel != null && clients.size() < MAX_CLIENTS) {
                channel.setOption(StandardSocketOptions.TCP_NODELAY, true).configureBlocking(false);
                SelectionKey key = channel.register(selector, SelectionKey.OP_READ);
                PeerSession client = new PeerSession(this, new PeerSocket(key));
                key.attach(client);
                clients.add(client);
                return;
            }
        } catch (IOException e) {
            complain("the broker cannot take another client: " + e.getMessage());
        }
        release(channel);
    }

    private void attend(PeerSession client, SocketWork work) {
        try {
            work.run();
        } catch (IOException e) {
            if (e instanceof ProtocolException) {
                complain(
                        "the broker hung up on " + Printable.quoted(Objects.requireNonNullElse(client.id(), "a client"))
                                + ": " + e.getMessage());
            }
            drop(client);
        }
    }

    /** A client that is turned away tends to come back every second. */
    private void complain(String text) {
        if (!text.equals(lastComplaint)) {
            lastComplaint = text;
            Logger.warn("{}", text);
        }
    }

    private static void release(@Nullable Closeable resource) {
        try {
            if (resource != null) {
                resource.close();
            }
        } catch (IOException e) {
            Logger.debug(e, "closing the broker");
        }
    }

    @FunctionalInterface
    private interface SocketWork {
        void run() throws IOException;
    }
}
