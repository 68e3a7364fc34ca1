package onebit.sim.hil;

import java.net.InetSocketAddress;
import java.net.ServerSocket;
import onebit.config.Addresses;
import onebit.config.RunFailedException;
import org.apache.activemq.artemis.core.config.Configuration;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.remoting.impl.netty.NettyAcceptor;
import org.apache.activemq.artemis.core.server.ActiveMQServer;
import org.apache.activemq.artemis.core.server.ActiveMQServers;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** An MQTT broker inside this process. It has no login and writes no file. */
public final class EmbeddedBroker implements AutoCloseable {
    /** A free port on loopback. */
    public static final InetSocketAddress ANY_PORT = Addresses.listen("0");

    private static final String ACCEPTOR = "mqtt";

    private final ActiveMQServer server;
    private final String url;

    private EmbeddedBroker(ActiveMQServer server, String url) {
        this.server = server;
        this.url = url;
    }

    public static EmbeddedBroker start(InetSocketAddress address) {
        String literal = address.getAddress().getHostAddress();
        String host = literal.contains(":") ? "[" + literal + "]" : literal;
        ActiveMQServer server = null;
        try {
            // Artemis only logs a port that is taken, and runs on without it.
            new ServerSocket(address.getPort(), 1, address.getAddress()).close();
            Configuration configuration = new ConfigurationImpl()
                    .setPersistenceEnabled(false)
                    .setSecurityEnabled(false)
                    .setJMXManagementEnabled(false)
                    .setMaxDiskUsage(-1)
                    .setMqttSubscriptionPersistenceEnabled(false)
                    .addAcceptorConfiguration(
                            ACCEPTOR,
                            "tcp://" + host + ":" + address.getPort()
                                    + "?protocols=MQTT;useEpoll=false;useKQueue=false");
            server = ActiveMQServers.newActiveMQServer(configuration, false);
            server.start();
            int port = ((NettyAcceptor) server.getRemotingService().getAcceptor(ACCEPTOR)).getActualPort();
            return new EmbeddedBroker(
                    server, "mqtt://" + (address.getAddress().isAnyLocalAddress() ? "127.0.0.1" : host) + ":" + port);
        } catch (Exception e) {
            stop(server);
            throw new RunFailedException(
                    "cannot start a broker on " + host + ":" + address.getPort() + ": " + e.getMessage() + ".", e);
        }
    }

    public String url() {
        return url;
    }

    @Override
    public void close() {
        stop(server);
    }

    private static void stop(@Nullable ActiveMQServer server) {
        try {
            if (server != null) {
                server.stop();
            }
        } catch (Exception e) {
            Logger.debug(e, "stopping the embedded broker");
        }
    }
}
