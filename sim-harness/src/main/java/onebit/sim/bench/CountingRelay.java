package onebit.sim.bench;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import onebit.config.RunFailedException;
import onebit.mqtt.Broker;
import org.tinylog.Logger;

/** Stands between clients and a broker, on a free loopback port, and counts the bytes that pass both ways. */
final class CountingRelay implements AutoCloseable {
    private static final int BACKLOG = 128;
    private static final int CONNECT_MILLIS = 8000;

    private final URI target;
    private final ServerSocket server;
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private final List<AtomicLong> counts = new CopyOnWriteArrayList<>();

    CountingRelay(Broker broker) {
        target = URI.create(broker.toString());
        try {
            server = new ServerSocket(0, BACKLOG, InetAddress.getLoopbackAddress());
        } catch (IOException e) {
            throw new RunFailedException("cannot listen on loopback: " + e.getMessage() + ".", e);
        }
        background(this::accept);
    }

    Broker broker() {
        String host = server.getInetAddress().getHostAddress();
        return Broker.at("mqtt://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + server.getLocalPort());
    }

    /** Returns the bytes of the nodes: a gateway connects before them. */
    long bytesAfterFirstConnection() {
        return counts.stream().skip(1).mapToLong(AtomicLong::get).sum();
    }

    @Override
    public void close() {
        shut(server);
        sockets.forEach(CountingRelay::shut);
    }

    private void accept() {
        try {
            while (!server.isClosed()) {
                Socket near = server.accept();
                Socket far = new Socket();
                sockets.addAll(List.of(near, far));
                near.setTcpNoDelay(true);
                far.setTcpNoDelay(true);
                far.connect(new InetSocketAddress(target.getHost(), target.getPort()), CONNECT_MILLIS);
                AtomicLong count = new AtomicLong();
                counts.add(count);
                background(() -> pump(near, far, count));
                background(() -> pump(far, near, count));
            }
        } catch (IOException e) {
            Logger.debug(e, "relaying");
            close();
        }
    }

    private static void pump(Socket from, Socket to, AtomicLong count) {
        byte[] buffer = new byte[8192];
        try (InputStream in = from.getInputStream();
                OutputStream out = to.getOutputStream()) {
            for (int size = in.read(buffer); size >= 0; size = in.read(buffer)) {
                count.addAndGet(size);
                out.write(buffer, 0, size);
            }
        } catch (IOException e) {
            Logger.debug(e, "relaying");
        }
    }

    private static void background(Runnable task) {
        Thread thread = new Thread(task, "relay");
        thread.setDaemon(true);
        thread.start();
    }

    private static void shut(Closeable socket) {
        try {
            socket.close();
        } catch (IOException e) {
            Logger.debug(e, "closing the relay");
        }
    }
}
