package onebit.gateway;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import onebit.config.BadInputException;
import onebit.gateway.journal.Journal;
import onebit.gateway.journal.TrialRecord;
import onebit.mqtt.Broker;
import onebit.mqtt.Link;
import onebit.protocol.Fleet;
import onebit.protocol.NodeId;
import onebit.protocol.gateway.Charter;
import onebit.protocol.gateway.Phase;
import onebit.protocol.gateway.TrialView;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** A gateway with its own journal file and connection, as a trial's file describes them. */
public final class FieldTrial implements AutoCloseable {
    private static final Duration PROGRESS_EVERY = Duration.ofSeconds(10);

    private final TrialConfig config;
    private final Broker broker;
    private final Journal journal;
    private final boolean anew;
    private final Link link;
    private final Gateway gateway;
    private boolean closed;
    private volatile boolean running;

    private FieldTrial(TrialConfig config, Broker broker, Journal journal, boolean anew) {
        this.config = config;
        this.broker = broker;
        this.journal = journal;
        this.anew = anew;
        Fleet fleet = config.plan().fleet();
        link = new Link(broker, fleet.clientId(NodeId.GATEWAY), fleet.availability(NodeId.GATEWAY));
        gateway = new Gateway(config.plan(), link, journal);
        gateway.watch(new ProgressLog(PROGRESS_EVERY));
    }

    /** Opens the journal. Its last trial is resumed, unless {@code anew} is set or it ended under another file. */
    public static FieldTrial open(TrialConfig config, boolean anew) {
        Broker broker = config.broker();
        Journal journal = Journal.open(config.journal());
        if (journal.tornBytes() > 0) {
            Logger.warn("{}: cut a torn tail of {} bytes", config.journal(), journal.tornBytes());
        }
        TrialRecord last = journal.last();
        boolean changed = last != null && !config.plan().describes(last.charter());
        if (changed && !anew && journal.ending() == null && journal.setup() != null) {
            journal.close();
            throw new BadInputException(config.source().file() + " has changed since the unfinished trial in "
                    + config.journal() + " began. Undo the change to resume it, or give --new to abort it.");
        }
        return new FieldTrial(config, broker, journal, anew || changed);
    }

    /** Runs, handing over each trial's result. Returns the last, unless it was stopped before that trial had ended. */
    public Optional<TrialResult> run(Consumer<TrialResult> onResult) {
        TrialRecord last = anew ? null : journal.last();
        if (last != null && last.ending() != null) {
            TrialResult stored = TrialResult.of(last);
            if (stored.committed() || !stored.ending().answered()) {
                Logger.info("the trial in {} has ended already; --new begins another", config.journal());
                if (!config.plan().stay()) {
                    onResult.accept(stored);
                    return Optional.of(stored);
                }
            }
        } else if (last != null) {
            Logger.info("resuming the trial in {} after {} rounds", config.journal(), last.rounds());
        }
        gateway.watch(new Watcher() {
            private @Nullable Charter reported;

            @Override
            public void saw(TrialView view) {
                if (view.phase() == Phase.ENDED && !view.charter().equals(reported)) {
                    reported = view.charter();
                    onResult.accept(result());
                }
            }
        });
        Logger.info("connecting to {}", broker);
        link.start();
        // A trial that is under way outwaits any broker.
        link.awaitConnection(last == null ? broker.patience() : Broker.FOREVER);
        running = true;
        TrialView view = gateway.run(anew, false);
        return view != null && view.phase() == Phase.ENDED ? Optional.of(result()) : Optional.empty();
    }

    /** Stops the gateway from any thread. An unfinished trial can be resumed. */
    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            if (running) {
                gateway.stop();
            }
            link.close();
            journal.close();
        }
    }

    private TrialResult result() {
        return TrialResult.of(Objects.requireNonNull(journal.last()));
    }
}
