package onebit.internal.node;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.tinylog.Logger;

/**
 * Tells systemd's watchdog that the node's loop is turning. Java has no datagram sockets of the Unix kind, so it calls
 * {@code systemd-notify}; the unit needs {@code NotifyAccess=all}.
 */
public final class Watchdog {
    private static final List<String> NOTIFY = List.of("systemd-notify", "WATCHDOG=1");

    private final Duration limit;
    private final Supplier<Duration> sinceLastTurn;
    private final List<String> command;

    Watchdog(Duration limit, Supplier<Duration> sinceLastTurn, List<String> command) {
        this.limit = limit;
        this.sinceLastTurn = sinceLastTurn;
        this.command = command;
    }

    /** Starts feeding the watchdog, if systemd has set one. */
    public static void startIfAsked(Supplier<Duration> sinceLastTurn) {
        String micros = System.getenv("WATCHDOG_USEC");
        if (micros != null && micros.matches("[1-9]\\d{0,14}")) {
            Watchdog watchdog = new Watchdog(Duration.ofNanos(1000 * Long.parseLong(micros)), sinceLastTurn, NOTIFY);
            Thread thread = new Thread(watchdog::run, "watchdog");
            thread.setDaemon(true);
            thread.start();
        }
    }

    /** Feeds it once, unless the loop has been stuck for as long as the limit. */
    void feed() throws IOException, InterruptedException {
        if (sinceLastTurn.get().compareTo(limit) < 0) {
            new ProcessBuilder(command).inheritIO().start().waitFor();
        }
    }

    private void run() {
        try {
            while (true) {
                try {
                    feed();
                } catch (IOException e) {
                    Logger.warn("cannot feed systemd's watchdog: {}", e.getMessage());
                }
                Thread.sleep(limit.dividedBy(3).toMillis());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
