package onebit.internal.command.options;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ToIntFunction;
import onebit.config.BadInputException;
import onebit.gateway.Bridge;
import onebit.gateway.Gateway;
import onebit.gateway.ProgressLog;
import onebit.gateway.dashboard.Access;
import onebit.gateway.dashboard.Controls;
import onebit.gateway.dashboard.Dashboard;
import onebit.gateway.dashboard.Monitor;
import onebit.gateway.dashboard.Order;
import onebit.gateway.dashboard.Sample;
import onebit.gateway.journal.Journal;
import onebit.internal.watch.SimulatedWelfare;
import onebit.protocol.Fleet;
import onebit.sim.hil.Audience;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The live page of {@code hil} and {@code demo}. */
public final class DashboardOptions {
    private static final String TOKEN_VARIABLE = "ONEBIT_DASHBOARD_TOKEN";

    @Option(
            names = "--dashboard",
            paramLabel = "[HOST:]PORT",
            description = "Where the live page is served. Default: a free port on 127.0.0.1. Any other host needs a"
                    + " token in " + TOKEN_VARIABLE + ".")
    private String listen = "0";

    @Option(names = "--hold", description = "Wait for Start on the live page, and keep the page up until Ctrl-C.")
    private boolean hold;

    /**
     * Serves the page while a task plays its runs to the given audience, and returns the task's exit code.
     *
     * @param progressEvery how often progress is logged
     * @param heldReading how long each reading takes with {@code --hold}, for a run that is too quick to watch
     */
    public int with(
            Fleet fleet, Duration progressEvery, Duration heldReading, PrintWriter err, ToIntFunction<Audience> task) {
        Viewers viewers = new Viewers(new Monitor(fleet, false), progressEvery, hold ? heldReading : Duration.ZERO);
        try (Dashboard dashboard = new Dashboard(access(), viewers.monitor, viewers)) {
            viewers.announce =
                    () -> err.println("Live page: " + dashboard.url() + (hold ? " (press Start there)" : ""));
            int exit = task.applyAsInt(viewers);
            viewers.controls = null;
            if (hold) {
                err.println("The page stays up until Ctrl-C.");
                while (!Thread.currentThread().isInterrupted()) {
                    LockSupport.park();
                }
            }
            return exit;
        }
    }

    private Access access() {
        try {
            String token = System.getenv(TOKEN_VARIABLE);
            return Access.at(listen, token == null || token.isEmpty() ? null : token, "Set " + TOKEN_VARIABLE);
        } catch (IllegalArgumentException e) {
            throw new BadInputException("--dashboard: " + e.getMessage() + ".", e);
        }
    }

    private final class Viewers implements Audience, Controls {
        private final Monitor monitor;
        private final Duration progressEvery;
        private final long readingNanos;
        private volatile @Nullable Controls controls;
        private int gateways;

        /** Run once there is a trial to see, so that a broker that cannot be reached is the only message. */
        private Runnable announce = () -> {};

        Viewers(Monitor monitor, Duration progressEvery, Duration reading) {
            this.monitor = monitor;
            this.progressEvery = progressEvery;
            readingNanos = reading.toNanos();
        }

        @Override
        public void attend(Gateway gateway) {
            if (gateways++ == 0) {
                announce.run();
            }
            gateway.watch(new ProgressLog(progressEvery));
            controls = Bridge.join(gateway, monitor);
        }

        @Override
        public boolean holds() {
            return hold && gateways == 1;
        }

        @Override
        public void simulates(SimulatedWelfare world) {
            monitor.simulates(world);
        }

        @Override
        public void runEnded(@Nullable Path file) {
            if (file == null) {
                monitor.runEnded((key, value) -> {});
                return;
            }
            try (Journal journal = Journal.open(file)) {
                monitor.runEnded(journal::keep);
            }
        }

        @Override
        public void sampled(String node, Sample sample) {
            monitor.sampled(node, sample);
            if (readingNanos > 0) {
                LockSupport.parkNanos(readingNanos);
            }
        }

        // The command owns the runs, so nothing here may begin a trial.
        @Override
        public void obey(Order order, List<String> without) {
            Controls current = controls;
            if (order == Order.RESTART) {
                throw new BadInputException("only a field trial can be restarted.");
            }
            if (current == null) {
                throw new BadInputException("no trial is running.");
            }
            current.obey(order == Order.START ? Order.RESUME : order, without);
        }
    }
}
