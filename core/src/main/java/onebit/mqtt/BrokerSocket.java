package onebit.mqtt;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import org.eclipse.paho.client.mqttv3.internal.NetworkModule;

/**
 * The socket under Paho. Paho's own leaves Nagle's algorithm on, which costs 40 ms a round, and lets a packet of any
 * size into the heap.
 */
final class BrokerSocket implements NetworkModule {
    static final int TIMEOUT_SECONDS = 8;
    static final int START_SECONDS = 60;

    private final Broker broker;
    private final PacketFilter.Sink messages;
    private final CountDownLatch started = new CountDownLatch(1);
    private volatile Socket socket = new Socket();

    BrokerSocket(Broker broker, PacketFilter.Sink messages) {
        this.broker = broker;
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
        socket.setTcpNoDelay(true);
        socket.connect(
                new InetSocketAddress(
                        broker.urls().get(0).bareHost(), broker.urls().get(0).port()),
                TIMEOUT_SECONDS * 1000);
        SSLSocketFactory tls = broker.tls();
        if (tls != null) {
            SSLSocket secure = (SSLSocket) tls.createSocket(
                    socket,
                    broker.urls().get(0).bareHost(),
                    broker.urls().get(0).port(),
                    true);
            SSLParameters parameters = secure.getSSLParameters();
            parameters.setEndpointIdentificationAlgorithm("HTTPS");
            secure.setSSLParameters(parameters);
            secure.setSoTimeout(TIMEOUT_SECONDS * 1000);
            secure.startHandshake();
            secure.setSoTimeout(0);
            socket = secure;
        }
    }

    @Override
    public InputStream getInputStream() throws IOException {
        return new PacketFilter(new BufferedInputStream(socket.getInputStream()), Link.MAX_PAYLOAD_BYTES, messages);
    }

    @Override
    public OutputStream getOutputStream() throws IOException {
        return socket.getOutputStream();
    }

    @Override
    public void stop() throws IOException {
        socket.close();
    }

    @Override
    public String getServerURI() {
        return broker.toString();
    }
}
