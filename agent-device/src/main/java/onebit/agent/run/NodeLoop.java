package onebit.agent.run;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import onebit.config.Printable;
import onebit.config.TextFile;
import onebit.internal.agent.ConfirmingActuator;
import onebit.internal.agent.PartHandling;
import onebit.internal.learn.track.Curve;
import onebit.internal.protocol.BoundAction;
import onebit.internal.protocol.GaugeProgress;
import onebit.internal.protocol.PartJob;
import onebit.internal.protocol.PartRules;
import onebit.internal.protocol.StoredModel;
import onebit.learn.Ending;
import onebit.mqtt.Exchange;
import onebit.mqtt.Inbox;
import onebit.protocol.Fleet;
import onebit.protocol.Message;
import onebit.protocol.NodeId;
import onebit.protocol.Warnings;
import onebit.protocol.Wire;
import onebit.protocol.node.Commitment;
import onebit.protocol.node.NodeMachine;
import onebit.protocol.node.NodePort;
import onebit.protocol.node.NodeResult;
import onebit.protocol.node.NodeRules;
import onebit.protocol.node.PartFailure;
import org.jspecify.annotations.Nullable;

/** The one loop of a node. The network and slow parts only enqueue; the machine and the memory belong to this thread. */
public final class NodeLoop {
    private static final long INBOX_BYTES = 1 << 20;
    private static final long IDLE_NANOS = Duration.ofSeconds(1).toNanos();
    private static final long STOP_SECONDS = 3;
    private static final long SAFE_SECONDS = 120;

    private final Station station;
    private final NodeRules rules;
    private final PartHandling handling;
    private final @Nullable Curve curve;
    private final PartsDriver parts;
    private final ActionEffects effects;
    private final Memory memory;
    private final Consumer<NodeResult> onResult;
    private final NodeLog log;
    private final Warnings warnings;
    private final Inbox inbox = new Inbox(INBOX_BYTES);
    private final long origin = System.nanoTime();
    private final NodeMachine machine;
    private final AtomicBoolean started = new AtomicBoolean();
    private final CountDownLatch stopped = new CountDownLatch(1);
    private volatile boolean stopping;
    private volatile boolean goingSafe;
    private volatile long turnedAt;

    /** The machine's last word on that, for a thread that has to stop a loop that hangs. */
    private volatile @Nullable BoundAction standing;

    private long heardAt = -1;
    private long lost;

    /**
     * Where a node is on the network.
     *
     * @param id its id
     * @param fleet its fleet
     * @param exchange its connection
     * @param telemetry whether it publishes its readings and actions
     * @param alone whether it has the process and the log to itself
     */
    public record Station(NodeId id, Fleet fleet, Exchange exchange, boolean telemetry, boolean alone) {}

    /** Prepares a node whose body already holds the memory's committed action, or else the safe one. */
    public NodeLoop(Station station, NodeRules rules, Body body, Memory memory, Consumer<NodeResult> onResult) {
        this(station, rules, body, PartHandling.SIMULATED, memory, onResult);
    }

    /** Prepares a node whose parts may be slow, or may have to confirm their actions. */
    public NodeLoop(
            Station station,
            NodeRules rules,
            Body body,
            PartHandling handling,
            Memory memory,
            Consumer<NodeResult> onResult) {
        this.station = station;
        this.rules = rules;
        this.handling = handling;
        curve = body.curve();
        ConfirmingActuator field = handling.field();
        effects = ActionEffects.of(
                rules.preferences(), field != null && field.blindSpot().isPresent());
        this.memory = memory;
        this.onResult = onResult;
        log = new NodeLog(station.id(), station.alone());
        warnings = new Warnings(log);
        parts = new PartsDriver(body, handling, () -> stopping, () -> inbox.submit(() -> {}), this::blockedFor);
        NodeMachine own = new NodeMachine(
                rules, new LoopPort(), memory.secret(), memory.commitment(), new SecureRandom().nextLong(), 0);
        machine = own;
        standing = own.standing();
        Exchange.Listener listener = inbox.deliverTo((topic, payload, retained) -> {
            heardAt = now();
            own.receive(payload, heardAt);
        });
        station.exchange().onConnect(() -> inbox.submit(own::connected));
        station.exchange().subscribe(station.fleet().to(station.id().name()), listener);
        station.exchange().subscribe(station.fleet().down(), listener);
    }

    /** Runs until {@link #stop} or an interrupt, and however it ends takes the safe action, unless it is to hold its own. */
    public void run() {
        if (started.getAndSet(true)) {
            return;
        }
        turnedAt = now();
        boolean interrupted = false;
        try {
            while (!stopping) {
                inbox.work(Math.min(IDLE_NANOS, machine.due() - now()));
                turnedAt = now();
                machine.tick(turnedAt);
                noteStanding();
                explain(turnedAt);
            }
        } catch (InterruptedException e) {
            interrupted = true;
        } finally {
            stopping = true;
            goingSafe = true;
            makeLastMove();
            parts.close(Duration.ofSeconds(STOP_SECONDS));
            stopped.countDown();
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Asks the loop to end, without waiting for it. */
    public void requestStop() {
        stopping = true;
        inbox.submit(() -> {});
    }

    /** Ends the loop from another thread, and returns once the safe action is taken, even if a sensor has hung. */
    public void stop() {
        requestStop();
        try {
            if (!started.getAndSet(true) || !stopsByItself()) {
                makeLastMove();
                stopped.countDown();
            }
        } catch (InterruptedException e) {
            makeLastMove();
            Thread.currentThread().interrupt();
        }
    }

    /** Returns the time since a running loop last came round, or for which a part has been at one job aside. */
    public Duration sinceLastTurn() {
        long last = turnedAt;
        return last == 0 || stopping ? Duration.ZERO : Duration.ofNanos(Math.max(now() - last, parts.busyNanos()));
    }

    private boolean stopsByItself() throws InterruptedException {
        return stopped.await(STOP_SECONDS, TimeUnit.SECONDS)
                || (goingSafe && stopped.await(SAFE_SECONDS, TimeUnit.SECONDS));
    }

    private void blockedFor(long nanos) {
        machine.wasDeafFor(nanos);
    }

    private long now() {
        return System.nanoTime() - origin;
    }

    private void noteStanding() {
        BoundAction now = machine.standing();
        BoundAction before = standing;
        // Once the node is stopping, a move counts as done without having been made.
        boolean trusted = !stopping || (before != null && before.equals(now));
        standing = now == null || trusted ? now : new BoundAction(now.commitment(), false);
    }

    private void makeLastMove() {
        if (!handling.holds().getAsBoolean()) {
            goSafe();
            return;
        }
        BoundAction last = standing;
        Commitment kept = last == null ? null : last.commitment();
        Commitment stored = memory.commitment();
        if (kept == null ? stored != null : stored == null || stored.action() != kept.action()) {
            // An agreed action is stored only now and then. Whoever comes next must find the one that is left in place.
            store(kept);
        }
        if (last == null) {
            goSafe();
        } else {
            stayOn(last);
        }
    }

    private void stayOn(BoundAction last) {
        int action = last.commitment().action();
        try {
            if (last.there()) {
                parts.breakOff();
            } else {
                parts.moveLast(action);
            }
            log.inform("stopped, holding its committed action, "
                    + Printable.of(rules.actions().get(action)));
        } catch (PartFailure e) {
            log.warn("could not take the committed action: " + e.getMessage());
            handling.onNotHeld().run();
        }
    }

    private void store(@Nullable Commitment commitment) {
        try {
            memory.remember(commitment);
        } catch (IOException e) {
            log.warn("cannot write the state file (" + TextFile.reason(e) + "); a reboot will undo this change");
        }
    }

    private void goSafe() {
        try {
            parts.moveLast(rules.safeAction());
            log.inform("stopped on the safe action, "
                    + Printable.of(rules.actions().get(rules.safeAction())));
        } catch (PartFailure e) {
            log.warn("could not take the safe action: " + e.getMessage());
        }
    }

    private void explain(long now) {
        boolean idle = heardAt < 0 && memory.commitment() == null && station.alone();
        if (idle
                && now >= rules.timing().silence().toNanos()
                && station.exchange().connected()) {
            heardAt = now;
            log.warn("no gateway has been heard on " + station.fleet().down()
                    + ". Either none is running, or it names another fleet or another prefix in [broker],"
                    + " or the broker's ACL denies this topic.");
        }
        long count = inbox.overflowed() + station.exchange().oversized();
        if (count > lost) {
            lost = count;
            warnings.raise("lost", now, "dropped messages that were too large or too many (" + count + " so far)");
        }
    }

    private final class LoopPort implements NodePort {
        private final String up = station.fleet().up(station.id().name());

        @Override
        public void send(Message.Up message) {
            // A node that is stopping is about to let go of its action, and must vouch for nothing more.
            if (!stopping || message instanceof Message.Done) {
                station.exchange().publish(up, Wire.encode(message), false);
            }
        }

        @Override
        public PartRules parts() {
            ConfirmingActuator field = handling.field();
            return field == null ? PartRules.PLAIN : field.rules(handling.longestWait());
        }

        @Override
        public PartJob startMove(int action) {
            BoundAction before = standing;
            standing = before == null ? null : new BoundAction(before.commitment(), false);
            return parts.startMove(action);
        }

        @Override
        public PartJob startReading(int action, long round) {
            return read(action, round, null);
        }

        @Override
        public boolean telemetry() {
            return station.telemetry();
        }

        @Override
        public PartJob startGauging(int action, Message.Gauge step) {
            return read(action, -1, step);
        }

        private PartJob read(int action, long round, Message.@Nullable Gauge step) {
            return parts.startReading(
                    action,
                    round,
                    measured -> note(action, round, step, measured),
                    failure -> warnings.raise("sensor", now(), String.valueOf(failure.getMessage())));
        }

        @Override
        public void apply(int action) {
            throw new UnsupportedOperationException("the machine starts its moves as jobs");
        }

        @Override
        public double utility(int action, long round) {
            throw new UnsupportedOperationException("the machine starts its readings as jobs");
        }

        private void note(int action, long round, Message.@Nullable Gauge step, Body.Measurement measured) {
            if (round == 0) {
                effects.clear();
            }
            if (round >= 0 && handling.field() != null) {
                effects.add(action, measured.reading(), measured.utility());
            }
            if (station.telemetry()) {
                JsonObject sample = new JsonObject();
                sample.addProperty("round", round < 0 ? null : round);
                sample.addProperty("action", action);
                sample.addProperty("name", rules.actions().get(action));
                sample.addProperty("reading", measured.reading());
                sample.addProperty("utility", measured.utility());
                sample.addProperty("weight", rules.preferences().weight());
                sample.addProperty("clamped", measured.clamped());
                if (step != null) {
                    sample.addProperty("gauge", step.answer() ? "answer" : "safe");
                    sample.addProperty("step", step.round() - GaugeProgress.FIRST_STEP);
                }
                byte[] payload = sample.toString().getBytes(StandardCharsets.UTF_8);
                station.exchange()
                        .publish(station.fleet().telemetry(station.id().name()), payload, false);
            }
        }

        @Override
        public void remember(@Nullable Commitment commitment) {
            standing = commitment == null ? null : new BoundAction(commitment, false);
            store(commitment);
        }

        @Override
        public @Nullable Curve curve() {
            return curve;
        }

        @Override
        public @Nullable StoredModel storedModel() {
            return memory.model();
        }

        @Override
        public void storeModel(@Nullable StoredModel model) {
            try {
                memory.storeModel(model);
            } catch (IOException e) {
                log.warn("cannot write the model (" + TextFile.reason(e) + "); a reboot may need a new calibration");
            }
        }

        @Override
        public void ended(NodeResult result) {
            if (result.ending() != Ending.ABORTED && effects.noneSeen()) {
                log.warn("no action changed its reading in this trial, beyond the reading's own scatter, so its part of"
                        + " the answer may mean nothing. Check that the device has power and obeys, and that the sensor"
                        + " can notice it: 'onebit agent check --step' tries both.");
            }
            effects.clear();
            onResult.accept(result);
        }

        @Override
        public void inform(String text) {
            log.inform(text);
        }

        @Override
        public void warn(String text) {
            log.warn(text);
        }
    }
}
