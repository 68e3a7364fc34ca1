package onebit.gateway;

import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import onebit.config.BadInputException;
import onebit.config.Printable;
import onebit.config.RunFailedException;
import onebit.config.Spelling;
import onebit.gateway.journal.Journal;
import onebit.gateway.journal.TrialRecord;
import onebit.internal.forecast.LearnerRequest;
import onebit.internal.forecast.Lineup;
import onebit.internal.protocol.CheckOutcome;
import onebit.internal.protocol.GaugeProgress;
import onebit.internal.protocol.Pace;
import onebit.internal.protocol.TrackView;
import onebit.internal.schedule.ProbingHours;
import onebit.internal.schedule.RelearnRule;
import onebit.internal.watch.TrialFacts;
import onebit.learn.Ending;
import onebit.learn.Settings;
import onebit.mqtt.Exchange;
import onebit.mqtt.Inbox;
import onebit.mqtt.Link;
import onebit.protocol.Fleet;
import onebit.protocol.Message;
import onebit.protocol.NodeId;
import onebit.protocol.Warnings;
import onebit.protocol.Wire;
import onebit.protocol.gateway.Cause;
import onebit.protocol.gateway.GatewayMachine;
import onebit.protocol.gateway.GatewayPort;
import onebit.protocol.gateway.Phase;
import onebit.protocol.gateway.TrialView;
import org.jspecify.annotations.Nullable;

/**
 * The one loop of a gateway: it runs the journal's trial, and those that follow it. The operator's methods may be called
 * from any other thread; each waits for the loop, and throws {@link BadInputException} if it makes no sense just now.
 */
public final class Gateway {
    private static final long INBOX_BYTES = 32 << 20;
    private static final long VIEW_NANOS = Duration.ofMillis(200).toNanos();
    private static final long OPERATOR_SECONDS = 30;

    /** Nodes come up one by one after a power cut, and each that comes too late costs a calibration. */
    private static final int TIMEOUTS_TO_GATHER = 2;

    private static final String STARTED = "started by the operator";

    private final TrialPlan plan;
    private final Exchange exchange;
    private final Journal journal;
    private final List<Watcher> watchers = new CopyOnWriteArrayList<>();
    private final Inbox inbox = new Inbox(INBOX_BYTES);
    private final SecureRandom random = new SecureRandom();
    private final long origin = System.nanoTime() - 1;
    private final LinkPort port;
    private final GatewayClaim claim;
    private final Set<String> online = new HashSet<>();
    private final CountDownLatch stopped = new CountDownLatch(1);
    private CalendarPace calendar = CalendarPace.local(ProbingHours.ALWAYS);
    private @Nullable Pace simulated;
    private @Nullable GatewayMachine machine;
    private @Nullable Latecomers latecomers;
    private @Nullable Phase shown;
    private long showAt;
    private @Nullable Relearning relearning;
    private LearnerChooser chooser;
    private volatile boolean stopping;

    /** Prepares a gateway. Start the exchange afterwards, or it may miss a rival's claim. */
    public Gateway(TrialPlan plan, Exchange exchange, Journal journal) {
        this.plan = plan;
        this.exchange = exchange;
        this.journal = journal;
        port = new LinkPort();
        chooser = new LearnerChooser(port);
        Fleet fleet = plan.fleet();
        GatewayClaim own = new GatewayClaim(exchange, fleet, new Warnings(port));
        claim = own;
        exchange.onConnect(() -> inbox.submit(() -> own.connected(now())));
        exchange.subscribe(fleet.claim(), inbox.deliverTo((topic, payload, retained) -> own.receive(payload, now())));
        exchange.subscribe(fleet.availability(Fleet.ANY), inbox.deliverTo(this::availability));
        exchange.subscribe(fleet.up(Fleet.ANY), inbox.deliverTo((topic, payload, retained) -> {
            String sender = sender(topic);
            if (machine != null
                    && !chooser.straggles(payload, now())
                    && !latecomers().receive(sender, payload, now())) {
                machine.receive(sender, payload, now());
            }
        }));
    }

    public void watch(Watcher watcher) {
        watchers.add(watcher);
    }

    /** Has it play by a simulation's time in place of the clock and the calendar. Call it before {@link #run}. */
    public void pace(Pace pace) {
        simulated = pace;
    }

    void goBy(CalendarPace own) {
        calendar = own;
    }

    /**
     * Runs until the trial has ended, or until {@link #stop}, as it does anyway with {@link TrialPlan#stay}. It goes on
     * with the journal's last trial, and begins one if there is none or {@code anew} is set.
     *
     * @param held whether the first round waits for {@link #start}
     * @return the trial as it last stood, or null if the gateway was stopped before it had one
     */
    public @Nullable TrialView run(boolean anew, boolean held) {
        try {
            TrialRecord last = journal.last();
            boolean resumes = last != null && !anew;
            if (last != null) {
                claim.runs(last.charter().trial(), now());
            }
            while (!stopping && !claim.granted(now())) {
                inbox.work(VIEW_NANOS / 4);
            }
            if (stopping) {
                return null;
            }
            if (!resumes) {
                abandon();
                record(plan.nodes(), List.of());
            }
            play(held);
            while (turn()) {
                inbox.work(Math.min(machine().due(), showAt) - now());
            }
            TrialView left = show();
            machine().leave(now());
            return left;
        } catch (IllegalArgumentException e) {
            if (journal.last() != null && journal.setup() == null) {
                abandon();
            }
            throw new BadInputException("the trial cannot run: " + e.getMessage() + ".", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return null;
        } finally {
            stopping = true;
            claim.release();
            stopped.countDown();
        }
    }

    /** Ends the loop and waits briefly for it. The trial stays in the journal, to be resumed. */
    public void stop() {
        stopping = true;
        inbox.submit(() -> {});
        try {
            stopped.await(3, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    public void pause() {
        operate("paused by the operator", false, () -> machine().pause(now()));
    }

    public void resume() {
        operate(
                () -> begun() ? "resumed by the operator" : STARTED,
                false,
                () -> machine().resume(now()));
    }

    /** Lets a held trial play, or after the end of one begins the next. */
    public void start() {
        operate(STARTED, true, () -> {
            if (journal.ending() != null) {
                begin(plan.nodes());
            } else {
                machine().resume(now());
            }
        });
    }

    /**
     * Ends the trial without an answer. After its end, stops waiting for nodes that have not answered that, and calls off
     * a new try.
     */
    public void abort() {
        operate(TrialRecord.ABORT_NOTE, true, () -> machine().abort(now()));
    }

    /** Aborts the trial if it is running, and begins a new one among the plan's nodes less these. */
    public void restart(List<String> without) {
        List<String> known = plan.nodes().stream().map(NodeId::name).toList();
        for (String name : without) {
            if (!known.contains(name)) {
                throw new BadInputException(
                        "there is no node " + Printable.quoted(name) + ". " + Spelling.advice(name, known));
            }
        }
        List<NodeId> taking =
                plan.nodes().stream().filter(id -> !without.contains(id.name())).toList();
        if (taking.isEmpty()) {
            throw new BadInputException("a trial needs at least one node.");
        }
        String note = "restarted by the operator" + (without.isEmpty() ? "" : " without " + String.join(", ", without));
        operate(note, true, () -> begin(taking));
    }

    /** Records a round's welfare, as known from telemetry or a simulation. Call it from a {@link Watcher}. */
    public void recordWelfare(long round, double welfare) {
        journal.welfare(round, welfare);
    }

    Journal journal() {
        return journal;
    }

    GaugeProgress gaugings() {
        return machine().gaugings();
    }

    boolean stopping() {
        return stopping;
    }

    /** Returns whether the trial has played, so that to let it go on is not to start it. */
    private boolean begun() {
        TrialView view = machine().view(now());
        return view.phase() == Phase.EXPLORING || view.rounds() > 0 || view.voidRounds() > 0;
    }

    private boolean turn() {
        long now = now();
        machine().tick(now);
        if (journal.ending() == null
                && chooser.callsForFreshStart(journal.charter().trial(), now)) {
            boolean paused = machine().view(now).pause() == Cause.PAUSE_BY_OPERATOR;
            // The old trial gets no end, which nodes would report, and some would stop on.
            record(journal.charter().nodes(), List.of());
            play(paused);
        }
        if (machine().phase() != shown || now >= showAt) {
            regroup(show());
        }
        boolean asked = machine().takeRelearnRequest();
        if (relearning != null && relearning.due(asked, now())) {
            begin(journal.charter().nodes());
        }
        return !stopping && (plan.stay() || machine().phase() != Phase.ENDED);
    }

    private TrialView show() {
        long now = now();
        TrialView view = machine().view(now).withDropped(inbox.overflowed() + exchange.oversized());
        Duration gap = plan.relearnGap();
        if (view.phase() == Phase.ENDED && relearning == null && gap != null) {
            LocalDateTime today = LocalDateTime.now(calendar.calendar());
            relearning = new Relearning(new RelearnRule(gap), Objects.requireNonNull(journal.last()), port, now, today);
        }
        shown = view.phase();
        showAt = now + VIEW_NANOS;
        TrackView track = machine().trackView();
        CheckOutcome check = machine().check();
        Boolean steady = Objects.requireNonNull(journal.last()).steady();
        for (Watcher watcher : watchers) {
            if (track != null) {
                watcher.tracked(track);
            }
            if (check != null) {
                watcher.checked(Boolean.FALSE.equals(check.steady()) ? check.steady() : steady, check.rounds());
            }
            watcher.awaits(latecomers().awaited());
            watcher.saw(view);
        }
        return view;
    }

    /** Lets a tracking trial go on without the nodes that do not come to its start, and takes them in when they do. */
    private void regroup(TrialView view) {
        if (view.ending() != null || view.pause() == Cause.PAUSE_BY_OPERATOR) {
            return;
        }
        List<NodeId> awaited = latecomers().awaited();
        List<NodeId> come = latecomers().toTakeIn(machine().misfits(), hoursToWaitFor(), now());
        List<NodeId> missing = machine().missing(plan.nodeTimeout().multipliedBy(TIMEOUTS_TO_GATHER), now());
        Set<NodeId> next = new HashSet<>(view.charter().nodes());
        if (!come.isEmpty()) {
            port.inform("taking in " + Latecomers.names(come) + "; the fleet calibrates anew");
            next.addAll(come);
        } else if (!missing.isEmpty()) {
            port.warn("going on without " + Latecomers.names(missing) + "; a node that turns up later is taken in");
            missing.forEach(next::remove);
        } else {
            return;
        }
        // The old trial gets no end. Nodes would go safe on one, and a power cut just after it would leave them so.
        record(
                plan.nodes().stream().filter(next::contains).toList(),
                Stream.concat(awaited.stream(), missing.stream()).toList());
        play(false);
    }

    /** A fleet that has agreed on nothing has nothing to lose by starting over. */
    private @Nullable ProbingHours hoursToWaitFor() {
        TrackView track = machine().trackView();
        return track == null || track.status().agreed() == null || calendar.mayStartOver() ? null : calendar.hours();
    }

    private void begin(List<NodeId> nodes) {
        abandon();
        chooser = new LearnerChooser(port);
        record(nodes, List.of());
        play(false);
    }

    private void record(List<NodeId> nodes, List<NodeId> awaited) {
        List<NodeId> leftOut = plan.without(nodes);
        List<NodeId> excluded =
                leftOut.stream().filter(id -> !awaited.contains(id)).toList();
        journal.begin(plan.charter(nodes, random), leftOut, Instant.now());
        if (!plan.settings().algorithm().ends() && !excluded.isEmpty()) {
            journal.exclude(excluded);
        }
        claim.runs(journal.charter().trial(), now());
    }

    private void abandon() {
        if (journal.last() == null || journal.ending() != null) {
            return;
        }
        if (machine == null) {
            journal.end(Ending.ABORTED);
        } else {
            machine.abort(now());
        }
    }

    private void play(boolean held) {
        GatewayMachine next = new GatewayMachine(journal, port, plan.nodeTimeout(), held, now());
        online.forEach(node -> next.availability(node, true, now()));
        machine = next;
        List<NodeId> awaited = Objects.requireNonNull(journal.last()).awaited();
        latecomers =
                new Latecomers(awaited.stream().filter(plan.nodes()::contains).toList(), port, plan.nodeTimeout());
        relearning = null;
        shown = null;
    }

    private void availability(String topic, byte[] payload, boolean retained) {
        String node = sender(topic);
        String word = new String(payload, StandardCharsets.ISO_8859_1);
        boolean isOnline = word.equals(Link.ONLINE);
        if (!isOnline && !word.equals(Link.OFFLINE)) {
            // Anything else is not the node's word or its will, and must not keep it from being present.
            return;
        }
        if (!isOnline) {
            online.remove(node);
        } else if (NodeId.parse(node).filter(plan.nodes()::contains).isPresent()) {
            online.add(node);
        }
        if (machine != null) {
            machine.availability(node, isOnline, now());
        }
    }

    private void operate(String note, boolean evenIfEnded, Runnable action) {
        operate(() -> note, evenIfEnded, action);
    }

    private void operate(Supplier<String> note, boolean evenIfEnded, Runnable action) {
        CompletableFuture<Boolean> result = new CompletableFuture<>();
        inbox.submit(() -> {
            if (machine == null || (!evenIfEnded && journal.ending() != null)) {
                result.completeExceptionally(new BadInputException(
                        machine == null ? "the gateway is still waiting for its broker." : "the trial has ended."));
            } else {
                port.inform(note.get());
                action.run();
                show();
                result.complete(true);
            }
        });
        try {
            result.get(stopping ? 1 : OPERATOR_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof BadInputException refusal ? refusal : new IllegalStateException(e);
        } catch (TimeoutException e) {
            throw new RunFailedException("the gateway does not answer.", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new RunFailedException("interrupted while waiting for the gateway.", e);
        }
    }

    private GatewayMachine machine() {
        return Objects.requireNonNull(machine);
    }

    private Latecomers latecomers() {
        return Objects.requireNonNull(latecomers);
    }

    private long now() {
        return System.nanoTime() - origin;
    }

    private static String sender(String topic) {
        return topic.substring(topic.lastIndexOf('/') + 1);
    }

    private final class LinkPort implements GatewayPort {
        private final String down = plan.fleet().down();

        @Override
        public void announce(Message.Down message) {
            if (chooser.admits(message, now())) {
                exchange.publish(down, Wire.encode(message), false);
            }
        }

        /** A simulation has its own time, and knows its world well enough to give its own warnings. */
        @Override
        public Settings choose(LearnerRequest request, Lineup lineup) {
            if (simulated == null) {
                return chooser.choose(request, lineup);
            }
            return Objects.requireNonNullElseGet(simulated.chosen(), () -> GatewayPort.super.choose(request, lineup));
        }

        @Override
        public boolean gaugedBefore() {
            return new TrialFacts(Objects.requireNonNull(journal.last()).facts()).source()
                    == TrialFacts.Source.TELEMETRY;
        }

        @Override
        public void tell(NodeId node, Message.Down message) {
            exchange.publish(plan.fleet().to(node.name()), Wire.encode(message), false);
        }

        @Override
        public Pace pace() {
            return simulated == null ? calendar : simulated;
        }

        @Override
        public void inform(String text) {
            note(text, false);
        }

        @Override
        public void warn(String text) {
            note(text, true);
        }

        private void note(String text, boolean warning) {
            if (machine != null) {
                journal.note(text);
            }
            watchers.forEach(watcher -> watcher.noted(text, warning));
        }
    }
}
