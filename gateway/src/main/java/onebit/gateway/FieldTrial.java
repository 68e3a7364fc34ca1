package onebit.gateway;

import java.time.Duration;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import onebit.config.BadInputException;
import onebit.config.RunFailedException;
import onebit.gateway.dashboard.Access;
import onebit.gateway.dashboard.ControlLine;
import onebit.gateway.dashboard.Controls;
import onebit.gateway.dashboard.Dashboard;
import onebit.gateway.dashboard.Monitor;
import onebit.gateway.dashboard.Order;
import onebit.gateway.dashboard.Status;
import onebit.gateway.journal.Journal;
import onebit.gateway.journal.TrialRecord;
import onebit.internal.fleet.GatewayStop;
import onebit.internal.protocol.GaugeProgress;
import onebit.internal.protocol.TrackView;
import onebit.internal.schedule.RelearnRule;
import onebit.internal.watch.StallAdvice;
import onebit.learn.Ending;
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

    /** How long an order waits for a gateway that is just starting. */
    private static final long STARTING_SECONDS = 5;

    /** The key under which a trial keeps the signature of its nodes' files. */
    private static final String NODES_FACT = "nodes' files";

    private final TrialConfig config;
    private final Broker broker;
    private final Access access;
    private final Journal journal;
    private final boolean anew;
    private final Link link;
    private final Gateway gateway;
    private final Monitor monitor;
    private final Controls controls;
    private final @Nullable HomeAssistantDiscovery assistant;
    private final CountDownLatch playing = new CountDownLatch(1);
    private @Nullable ControlLine line;
    private @Nullable Dashboard dashboard;
    private boolean held;
    private boolean closed;
    private boolean running;
    private volatile boolean unfinished;
    private volatile @Nullable TrackedStop tracking;

    private FieldTrial(TrialConfig config, Broker broker, Access access, Journal journal, boolean anew) {
        this.config = config;
        this.broker = broker;
        this.access = access;
        this.journal = journal;
        this.anew = anew;
        Fleet fleet = config.plan().fleet();
        link = new Link(broker, broker.clientId(fleet, NodeId.GATEWAY), fleet.availability(NodeId.GATEWAY));
        gateway = new Gateway(config.plan(), link, journal);
        gateway.goBy(CalendarPace.local(config.hours()));
        gateway.watch(new ProgressLog(PROGRESS_EVERY));
        monitor = new Monitor(fleet, config.plan().stay());
        controls = Bridge.join(gateway, monitor);
        link.subscribe(fleet.telemetry(Fleet.ANY), monitor::telemetry);
        assistant = config.homeAssistant();
        if (assistant != null) {
            assistant.connect(link);
            gateway.watch(assistant);
        }
    }

    /** Opens the journal. Its last trial is resumed, unless {@code anew} is set or it ended under another file. */
    public static FieldTrial open(TrialConfig config, boolean anew) {
        return open(config, anew, null);
    }

    /**
     * Does the same for a caller that knows the nodes' files too, so that a change of those counts as one of the trial's.
     *
     * @param nodes a short text that changes with what the nodes want, read or do; null if a trial outlasts such changes
     */
    public static FieldTrial open(TrialConfig config, boolean anew, @Nullable String nodes) {
        Broker broker = config.broker();
        Access access = config.dashboard();
        Journal journal = Journal.open(config.journal());
        if (journal.tornBytes() > 0) {
            Logger.warn("{}: cut a torn tail of {} bytes", config.journal(), journal.tornBytes());
        }
        TrialRecord last = journal.last();
        boolean otherPlan = last != null && !config.plan().describes(last);
        boolean otherNodes =
                last != null && nodes != null && !nodes.equals(last.facts().getOrDefault(NODES_FACT, nodes));
        boolean changed = otherPlan || otherNodes;
        // Mending a part that has never worked must not need --new.
        boolean atStake =
                changed && journal.ending() == null && journal.setup() != null && (otherPlan || journal.rounds() > 0);
        if (atStake && !anew) {
            journal.close();
            throw new BadInputException(config.source().file() + " has changed since the unfinished trial in "
                    + config.journal() + " began. Undo the change to resume it, or give --new to abort it.");
        }
        if (changed && !anew) {
            Logger.info(
                    "{} has changed since the last trial in {}, so a new one begins",
                    config.source().file(),
                    config.journal());
        }
        FieldTrial trial = new FieldTrial(config, broker, access, journal, anew || changed);
        if (nodes != null) {
            trial.gateway.watch(view -> {
                if (!Objects.requireNonNull(journal.last()).facts().containsKey(NODES_FACT)) {
                    journal.keep(NODES_FACT, nodes);
                }
            });
        }
        return trial;
    }

    /** Makes the first round wait for the operator's start. Call it before {@link #run}. */
    public synchronized void hold() {
        held = true;
    }

    /** Returns the result of the journal's last trial, if that is the one to run and nothing is left to do in it. */
    public Optional<TrialResult> finished() {
        TrialRecord last = anew ? null : journal.last();
        return Optional.ofNullable(last == null || last.ending() == null ? null : TrialResult.of(last))
                .filter(stored -> stored.committed() || !stored.ending().answered());
    }

    /** Runs, handing over each trial's result. Returns the last, unless it was stopped before that trial had ended. */
    public Optional<TrialResult> run(Consumer<TrialResult> onResult) {
        TrialRecord last = anew ? null : journal.last();
        Optional<TrialResult> stored = finished();
        if (stored.isPresent()) {
            Logger.info("the trial in {} has ended already; --new begins another", config.journal());
            if (!config.plan().stay()) {
                onResult.accept(stored.get());
                return stored;
            }
        } else if (last != null && last.ending() == null) {
            Logger.info("resuming the trial in {} after {} rounds", config.journal(), last.rounds());
        }
        gateway.watch(new Watcher() {
            private @Nullable Charter reported;
            private @Nullable TrackView track;

            @Override
            public void tracked(TrackView view) {
                track = view;
            }

            @Override
            public void saw(TrialView view) {
                playing.countDown();
                unfinished = view.phase() != Phase.ENDED;
                tracking = track == null || view.ending() != null ? null : new TrackedStop(view, track);
                track = null;
                if (view.phase() == Phase.ENDED && !view.charter().equals(reported)) {
                    reported = view.charter();
                    onResult.accept(result());
                }
            }
        });
        serve(last);
        if (!config.hours().always()) {
            ZonedDateTime now = ZonedDateTime.now(ZoneId.systemDefault()).truncatedTo(ChronoUnit.MINUTES);
            Logger.info("it may calibrate at {}; here it is {} ({})", config.hours(), now.toLocalTime(), now.getZone());
        }
        Logger.info("connecting to {}", broker);
        link.start();
        // A trial that is under way outwaits any broker.
        link.awaitConnection(last == null ? broker.patience() : Broker.FOREVER);
        gateway.watch(StallAdvice.measure(link, broker));
        gateway.watch(new UnheardNodes(config.plan(), System::nanoTime, Logger::warn));
        boolean waits;
        synchronized (this) {
            if (closed) {
                return Optional.empty();
            }
            running = true;
            waits = held;
        }
        TrialView view = gateway.run(anew, waits);
        return view != null && view.phase() == Phase.ENDED ? Optional.of(result()) : Optional.empty();
    }

    /**
     * Closes on a signal, and tells the operator that nothing is lost. Returns where that leaves a tracking fleet.
     *
     * @param command what resumes the trial
     * @param kept whether every node keeps its agreed action
     */
    public synchronized Optional<GatewayStop> interrupt(String command, boolean kept) {
        boolean broken = !closed && unfinished;
        close();
        if (broken) {
            Logger.info("stopped; '{}' without --new resumes the trial", command);
        }
        return Optional.ofNullable(broken ? tracking : null).map(stop -> new GatewayStop(stop.json(), stop.text(kept)));
    }

    /** Stops the gateway from any thread. An unfinished trial can be resumed. */
    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            if (running) {
                gateway.stop();
            }
            if (line != null) {
                line.close();
            }
            if (dashboard != null) {
                dashboard.close();
            }
            if (assistant != null) {
                assistant.stop();
            }
            link.close();
            journal.close();
        }
    }

    private synchronized void serve(@Nullable TrialRecord last) {
        if (!closed) {
            if (last != null) {
                monitor.journalled(last, GaugeProgress.NONE);
            }
            monitor.connecting(last == null ? null : Status.stored(last), link::connected);
            dashboard = new Dashboard(access, monitor, this::obey);
            Logger.info("live page: {}", dashboard.url());
            line = ControlLine.open(config.journal(), monitor, this::obey);
        }
    }

    private void obey(Order order, List<String> without) {
        if (obeyedWithoutBroker(order)) {
            return;
        }
        try {
            if (!playing.await(STARTING_SECONDS, TimeUnit.SECONDS)) {
                throw new RunFailedException("the gateway is still waiting for its broker. Try again once it is back.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new RunFailedException("the gateway is stopping.", e);
        }
        controls.obey(order, without);
    }

    /** Before the first connection there is no loop to ask, but an operator must still be able to stop a trial. */
    private synchronized boolean obeyedWithoutBroker(Order order) {
        if (running || closed) {
            return false;
        }
        if (order == Order.PAUSE) {
            held = true;
            monitor.willHold();
            return true;
        }
        TrialRecord last = anew ? null : journal.last();
        if (order != Order.ABORT || last == null) {
            return false;
        }
        Ending ending = last.ending();
        if (ending != null && !RelearnRule.triesAgainAfter(ending)) {
            return false;
        }
        journal.note(TrialRecord.ABORT_NOTE);
        if (ending == null) {
            journal.end(Ending.ABORTED);
        }
        monitor.connecting(Status.stored(last), link::connected);
        return true;
    }

    private TrialResult result() {
        return TrialResult.of(Objects.requireNonNull(journal.last()));
    }
}
