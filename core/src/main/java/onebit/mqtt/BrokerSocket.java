package onebit.mqtt;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import org.eclipse.paho.client.mqttv3.internal.NetworkModule;
import org.jspecify.annotations.Nullable;

/**
 * The socket under Paho. Paho's own leaves Nagle's algorithm on, which costs 40 ms a round, and lets a packet of any
 * size into the heap.
 */
final class BrokerSocket implements NetworkModule {
    static final int TIMEOUT_SECONDS = 8;
    static final int START_SECONDS = 60;

    private final ServerUrl url;
    private final @Nullable SSLSocketFactory tls;
    private final int timeoutMillis;
    private final PacketFilter.Sink messages;
    private final CountDownLatch started = new CountDownLatch(1);
    private final Socket bare = new Socket();
    private volatile Socket socket = bare;
    private volatile @Nullable WebSocketFrames frames;

    BrokerSocket(ServerUrl url, @Nullable SSLSocketFactory tls, int timeoutMillis, PacketFilter.Sink messages) {
        this.url = url;
        this.tls = tls;
        this.timeoutMillis = timeoutMillis;
        this.messages = messages;
    }

    @Override
    public void start() throws IOException {
        try {
            open();
        } finally {
            started.countDown();
        }
    }

    /**
     * Waits until the socket is open or has failed. Each wait for the broker has its own time limit, so a slow node's
     * own arithmetic for TLS does not count as the broker's silence.
     */
    void awaitStart() throws InterruptedException {
        started.await(START_SECONDS, TimeUnit.SECONDS);
    }

    private void open() throws IOException {
        bare.setTcpNoDelay(true);
        bare.connect(new InetSocketAddress(url.bareHost(), url.port()), timeoutMillis);
        bare.setSoTimeout(timeoutMillis);
        if (tls != null) {
            SSLSocket secure = (SSLSocket) tls.createSocket(bare, url.bareHost(), url.port(), true);
            TlsHandshake.perform(secure, url.bareHost());
            socket = secure;
        }
        if (url.web()) {
            InputStream in = new BufferedInputStream(socket.getInputStream());
            WebSocketUpgrade.perform(url, in, socket.getOutputStream());
            frames = new WebSocketFrames(in, socket.getOutputStream());
        }
        socket.setSoTimeout(0);
    }

    @Override
    public InputStream getInputStream() throws IOException {
        WebSocketFrames web = frames;
        InputStream in = web != null ? web.input() : new BufferedInputStream(socket.getInputStream());
        return new PacketFilter(in, Link.MAX_PAYLOAD_BYTES, messages);
    }

    @Override
    public OutputStream getOutputStream() throws IOException {
        WebSocketFrames web = frames;
        return web != null ? web.output() : socket.getOutputStream();
    }

    @Override
    public void stop() throws IOException {
        WebSocketFrames web = frames;
        try {
            if (web != null) {
                web.leave();
            }
        } finally {
            socket.close();
        }
    }

    /** Closes without a word. A farewell in TLS or on a WebSocket could wait for ever on a server that does not read. */
    void cut() throws IOException {
        bare.close();
    }

    @Override
    public String getServerURI() {
        return url.toString();
    }
}
