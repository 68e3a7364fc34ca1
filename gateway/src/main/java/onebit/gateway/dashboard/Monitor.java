package onebit.gateway.dashboard;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import onebit.config.Printable;
import onebit.gateway.journal.TrialRecord;
import onebit.internal.protocol.GaugeProgress;
import onebit.internal.protocol.GaugeProgress.State;
import onebit.internal.protocol.TrackView;
import onebit.internal.watch.AnswerWelfare;
import onebit.internal.watch.Findings;
import onebit.internal.watch.FindingsCollector;
import onebit.internal.watch.SimulatedWelfare;
import onebit.internal.watch.TrackedFleet;
import onebit.internal.watch.Trouble;
import onebit.protocol.Fleet;
import onebit.protocol.NodeId;
import onebit.protocol.gateway.Cause;
import onebit.protocol.gateway.Charter;
import onebit.protocol.gateway.Phase;
import onebit.protocol.gateway.TrialView;
import org.jspecify.annotations.Nullable;

/** All that is known of a running trial. The gateway, the network and the server each call it from their own threads. */
public final class Monitor {
    private static final int NOTES = 50;

    private final String fleet;
    private final boolean stays;
    private final Map<String, Integer> seats = new HashMap<>();
    private final Map<String, Sample> samples = new HashMap<>();
    private final Deque<JsonObject> notes = new ArrayDeque<>();
    private final FindingsCollector coming = new FindingsCollector();
    private TrialPace pace = new TrialPace();
    private WelfareHistory welfare = new WelfareHistory(0, false);
    private AnswerWatch answer = new AnswerWatch(0, Map.of());
    private GaugeProgress gaugings = GaugeProgress.NONE;
    private Map<String, String> kept = Map.of();
    private Duration elapsed = Duration.ZERO;
    private @Nullable SimulatedWelfare world;
    private @Nullable String advice;
    private Findings findings = Findings.NONE;
    private @Nullable TrialView view;
    private BooleanSupplier connected = () -> true;
    private boolean live;
    private boolean holds;
    private boolean over;
    private long badTelemetry;

    /**
     * Prepares to follow a fleet's trials.
     *
     * @param stays whether the gateway outlives a trial, so that the next can be started
     */
    public Monitor(Fleet fleet, boolean stays) {
        this.fleet = fleet.name();
        this.stays = stays;
    }

    /** Shows a trial from the journal until the gateway has reached its broker, and later says when that is lost. */
    public synchronized void connecting(@Nullable TrialView stored, BooleanSupplier toBroker) {
        view = stored;
        connected = toBroker;
        answer = new AnswerWatch(0, kept);
        pace.journalled(elapsed);
    }

    /** Shows that a gateway which is still connecting has been told to pause. */
    public synchronized void willHold() {
        holds = true;
    }

    /** Takes what a trial of {@code track} adds to the view that {@link #saw} is about to take. */
    public synchronized void tracked(TrackView track) {
        coming.tracked(track);
    }

    /** Takes the nodes that the tracking trial of the next view began without. */
    public synchronized void awaits(List<NodeId> missing) {
        coming.awaits(missing);
    }

    /** Takes what the check for a moved world adds to the view that {@link #saw} is about to take. */
    public synchronized void checked(@Nullable Boolean steady, long rounds) {
        coming.checked(steady, rounds);
    }

    /** Takes what the journal has of the trial that {@link #saw} or {@link #connecting} is about to take. */
    public synchronized void journalled(TrialRecord trial, GaugeProgress progress) {
        if (isNew(trial.charter())) {
            kept = Map.copyOf(trial.facts());
        }
        elapsed = trial.running();
        advice = trial.advice();
        gaugings = progress;
    }

    /** Has the figures of welfare come from a simulated world, in place of telemetry. */
    public synchronized void simulates(SimulatedWelfare source) {
        world = source;
    }

    /**
     * Hands over the facts that are due for the journal of the trial that it last saw.
     *
     * @param last whether the gateway is stopping, so that nothing may wait
     */
    public synchronized void keep(BiConsumer<String, String> journal, boolean last) {
        if (last && live && view != null) {
            answer.saw(view, findings.fleet(), gaugings, world, Instant.now());
            answer.facts().storeDrift();
        }
        answer.facts().drain(journal);
    }

    /** Notes that a simulated run has ended, whether or not its trial had. Hands over its last facts, as {@link #keep} does. */
    public synchronized void runEnded(BiConsumer<String, String> journal) {
        over = true;
        keep(journal, true);
    }

    /** Takes the trial as it stands, and hands back the welfare samples that are due for its journal. */
    public synchronized void saw(TrialView next, BiConsumer<Long, Double> record) {
        if (isNew(next.charter())) {
            seats.clear();
            samples.clear();
            next.nodes().forEach(node -> seats.put(node.id().name(), seats.size()));
            welfare = new WelfareHistory(
                    seats.size(), !next.charter().settings().algorithm().ends());
            pace = new TrialPace();
            answer = new AnswerWatch(seats.size(), kept);
        }
        findings = coming.take(next);
        TrackedFleet tracked = findings.fleet();
        if (tracked != null) {
            leaveOutTheSilent(tracked);
        }
        if (next.ending() != null && view != null && view.ending() == null) {
            // The readings of the last look have no round, and are not of the answer either.
            samples.clear();
        }
        live = true;
        over = false;
        view = next;
        if (next.ending() != null) {
            // Readings from exploration say nothing of the actions that are held now.
            samples.values().removeIf(sample -> sample.round() >= 0);
        }
        pace.saw(next, System.nanoTime());
        pace.journalled(elapsed);
        answer.saw(next, tracked, gaugings, world, Instant.now());
        welfare.drain(next.rounds(), record);
    }

    public synchronized void noted(String text, boolean warning) {
        JsonObject note = new JsonObject();
        note.addProperty("time", Instant.now().toString());
        note.addProperty("text", Printable.of(text));
        note.addProperty("warning", warning);
        notes.addFirst(note);
        if (notes.size() > NOTES) {
            notes.removeLast();
        }
    }

    /** Takes a node's reading. One from a stranger, or with an absurd number, is counted and dropped. */
    public synchronized void sampled(String node, @Nullable Sample sample) {
        Integer seat = seats.get(node);
        if (seat != null && sample != null && sample.bounded()) {
            samples.put(node, sample);
            welfare.add(seat, sample, System.nanoTime());
        } else if (live) {
            badTelemetry++;
        }
    }

    /** Takes a message on a node's telemetry topic. */
    public void telemetry(String topic, byte[] payload, boolean retained) {
        if (!retained) {
            heard(topic.substring(topic.lastIndexOf('/') + 1), Telemetry.parse(payload));
        }
    }

    private synchronized void heard(String node, @Nullable Telemetry message) {
        sampled(node, message == null ? null : message.sample());
        Integer seat = seats.get(node);
        if (seat != null && message != null) {
            answer.heard(seat, message, endless(), Instant.now());
        }
    }

    synchronized JsonObject status() {
        JsonObject json = Status.of(view, pace, findings, answer.facts());
        if (view != null && live && (gaugings.safe() == State.UNDER_WAY || gaugings.answer() == State.UNDER_WAY)) {
            json.addProperty("summary", Status.gauging(view));
        }
        if (!live) {
            json.addProperty("phase", "connecting");
            String ended =
                    view != null && view.ending() != null ? json.get("summary").getAsString() + " " : "";
            json.addProperty(
                    "summary", ended + "Waiting for the broker." + (holds ? " Then it will stay paused." : ""));
        } else if (over && view != null && view.ending() == null) {
            json.addProperty("summary", "The simulated time is up.");
        } else if (!connected.getAsBoolean()) {
            json.addProperty("summary", json.get("summary").getAsString() + " The broker is out of reach.");
        }
        json.addProperty("advice", advice);
        json.addProperty("fleet", fleet);
        json.addProperty("connected", connected.getAsBoolean());
        json.addProperty("dropped_telemetry", badTelemetry);
        json.addProperty("welfare", welfare.latest());
        for (JsonElement element : json.getAsJsonArray("nodes")) {
            JsonObject node = element.getAsJsonObject();
            Sample sample = samples.get(node.get("id").getAsString());
            if (sample != null) {
                JsonObject telemetry = new JsonObject();
                telemetry.addProperty("name", Printable.of(sample.name()));
                telemetry.addProperty("reading", sample.reading());
                telemetry.addProperty("utility", sample.utility());
                node.add("telemetry", telemetry);
            }
        }
        return json;
    }

    /** Returns the status with what only the page shows. */
    synchronized JsonObject page() {
        JsonObject json = status();
        JsonArray orders = new JsonArray();
        offered().forEach(order -> orders.add(order.label()));
        json.add("orders", orders);
        JsonArray log = new JsonArray();
        notes.forEach(log::add);
        json.add("notes", log);
        json.add("welfare_spans", welfare.json());
        json.addProperty("welfare_nodes", welfare.counted());
        json.addProperty("endless", endless());
        json.addProperty("over", over);
        json.addProperty(
                "doubtful",
                view != null && AnswerWelfare.of(view, findings, answer.facts()).doubtful());
        json.addProperty(
                "answered",
                view != null && view.ending() != null && view.ending().answered());
        json.addProperty("begun", view != null && Status.begun(view));
        return json;
    }

    private boolean isNew(Charter charter) {
        return !live
                || view == null
                || view.charter().trial() != charter.trial()
                || !view.charter().nodes().equals(charter.nodes());
    }

    private boolean endless() {
        return view != null && !view.charter().settings().algorithm().ends();
    }

    private void leaveOutTheSilent(TrackedFleet tracked) {
        BitSet silent = new BitSet();
        tracked.view().status().unmodelled().forEach(silent::set);
        tracked.view().status().away().forEach(silent::set);
        welfare.leaveOut(silent);
        tracked.having(Trouble.AWAY).forEach(samples::remove);
    }

    private List<Order> offered() {
        if (!live || over || view == null) {
            return List.of();
        }
        if (view.ending() != null) {
            return view.phase() != Phase.ENDED ? List.of(Order.ABORT) : stays ? List.of(Order.START) : List.of();
        }
        if (view.pause() != Cause.PAUSE_BY_OPERATOR) {
            return List.of(Order.PAUSE, Order.ABORT);
        }
        return List.of(Status.begun(view) ? Order.RESUME : Order.START, Order.ABORT);
    }
}
