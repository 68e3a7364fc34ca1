package onebit.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/** A Mosquitto of the test's own, on loopback. A test that uses it carries the tag "mosquitto". */
public final class Mosquitto implements AutoCloseable {
    private final Path config;
    private final Path log;
    private final int port;
    private Process process;

    private Mosquitto(Path config, int port) throws IOException {
        this.config = config;
        this.port = port;
        log = config.resolveSibling("mosquitto-" + port + ".log");
        restart();
    }

    /** Starts one that lets anybody in. */
    public static Mosquitto open(Path folder) throws IOException {
        return with(folder, "allow_anonymous true");
    }

    /** Starts one on a free port, with these lines after that of its listener. */
    public static Mosquitto with(Path folder, String lines) throws IOException {
        int port = freePort();
        Path config = folder.resolve("mosquitto-" + port + ".conf");
        Files.writeString(
                config,
                "user %s\nset_tcp_nodelay true\nlistener %d 127.0.0.1\n%s\n"
                        .formatted(System.getProperty("user.name"), port, lines));
        return new Mosquitto(config, port);
    }

    /** Starts one from a whole configuration, which must listen on this loopback port. */
    public static Mosquitto from(Path config, int port) throws IOException {
        return new Mosquitto(config, port);
    }

    /** Returns a loopback port on which nothing listens. */
    public static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    public int port() {
        return port;
    }

    public String url() {
        return "mqtt://127.0.0.1:" + port;
    }

    /** Starts it again, with nothing stored. If it still runs, it is killed first. */
    public void restart() throws IOException {
        if (process != null) {
            close();
        }
        String program = Files.exists(Path.of("/usr/sbin/mosquitto")) ? "/usr/sbin/mosquitto" : "mosquitto";
        process = new ProcessBuilder(program, "-c", config.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        await().pollInterval(Duration.ofMillis(20)).until(() -> !process.isAlive() || listens());
        assertThat(process.isAlive()).as(Files.readString(log)).isTrue();
    }

    /** Kills it, as a power cut would. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    private boolean listens() {
        try (Socket probe = new Socket(InetAddress.getLoopbackAddress(), port)) {
            return probe.isConnected();
        } catch (IOException notYet) {
            return false;
        }
    }
}
