package onebit.sim.bench;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import onebit.config.RunFailedException;
import onebit.sim.hil.EmbeddedBroker;
import org.tinylog.Logger;

/** The system's Mosquitto, started on a free loopback port with no login. It leaves no process or file behind. */
final class LocalMosquitto implements AutoCloseable {
    private static final InetAddress LOOPBACK = EmbeddedBroker.ANY_PORT.getAddress();
    private static final String HOST = LOOPBACK.getHostAddress();
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final Process process;
    private final int port;
    private final Thread reaper;

    private LocalMosquitto(Process process, int port) {
        this.process = process;
        this.port = port;
        reaper = new Thread(process::destroyForcibly);
        Runtime.getRuntime().addShutdownHook(reaper);
    }

    /** Looks on the path, and in the folders for daemons, which a user's path often lacks. */
    static Optional<Path> installed() {
        String path = Objects.requireNonNullElse(System.getenv("PATH"), "");
        return Stream.concat(
                        Pattern.compile(File.pathSeparator).splitAsStream(path),
                        Stream.of("/usr/sbin", "/usr/local/sbin", "/opt/homebrew/sbin"))
                .map(folder -> Path.of(folder, "mosquitto"))
                .filter(program -> program.isAbsolute() && Files.isRegularFile(program) && Files.isExecutable(program))
                .findFirst();
    }

    static LocalMosquitto start(Path program) {
        try {
            Path config = Files.createTempFile("onebit-bench", ".conf");
            try {
                return start(program, config);
            } finally {
                Files.delete(config);
            }
        } catch (IOException e) {
            throw new RunFailedException(
                    "cannot start " + program + ": " + e.getMessage() + ". Start a broker and give --broker.", e);
        }
    }

    private static LocalMosquitto start(Path program, Path config) throws IOException {
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, LOOPBACK)) {
            port = free.getLocalPort();
        }
        Files.writeString(
                config,
                String.join(
                        "\n",
                        "listener " + port + " " + HOST,
                        "allow_anonymous true",
                        "set_tcp_nodelay true",
                        "log_type error",
                        ""));
        LocalMosquitto started = new LocalMosquitto(
                new ProcessBuilder(program.toString(), "-c", config.toString())
                        .redirectErrorStream(true)
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .start(),
                port);
        long start = System.nanoTime();
        while (!started.listens()) {
            if (!started.process.isAlive() || System.nanoTime() - start > PATIENCE.toNanos()) {
                started.close();
                throw new IOException("it did not open port " + port);
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
        }
        return started;
    }

    String url() {
        return "mqtt://" + HOST + ":" + port;
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
        try {
            Runtime.getRuntime().removeShutdownHook(reaper);
        } catch (IllegalStateException e) {
            Logger.debug(e, "the JVM is already stopping");
        }
    }

    private boolean listens() {
        try (Socket probe = new Socket(LOOPBACK, port)) {
            return probe.isConnected();
        } catch (IOException notYet) {
            return false;
        }
    }
}
