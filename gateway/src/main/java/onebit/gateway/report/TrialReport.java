package onebit.gateway.report;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import onebit.config.Printable;
import onebit.gateway.dashboard.Status;
import onebit.gateway.journal.Entry;
import onebit.gateway.journal.TrialRecord;
import onebit.internal.watch.AnswerWelfare;
import onebit.internal.watch.Findings;
import onebit.internal.watch.TrackedFleet;
import onebit.internal.watch.TrialFacts;
import onebit.learn.Ending;
import onebit.learn.Settings;
import onebit.protocol.Message;
import onebit.protocol.NodeId;
import org.jspecify.annotations.Nullable;

/** What a report says of one trial. */
final class TrialReport {
    private static final Gson GSON = new Gson();
    private static final int MAX_NOTES = 500;
    private static final int MAX_SPANS = 60;

    final int number;
    final TrialRecord record;
    final NavigableMap<Long, Double> welfare = new TreeMap<>();
    final Deque<LogLine> notes = new ArrayDeque<>();
    final List<Span> spans = new ArrayList<>();
    final long[] ones;
    /** The welfare of a tracking trial, whose rounds are no measure of time. */
    final List<TimedWelfare> timedWelfare = new ArrayList<>();

    @Nullable
    TrackedFleet fleet;

    long unanimous;
    long omittedNotes;

    /** Whether a later trial took its place before it had ended, as happens under {@code auto} and {@code track}. */
    boolean replaced;

    /** From a take's place in order to its first round, for the takes that no later one has undercut. */
    private final NavigableMap<Integer, Long> cuts = new TreeMap<>();

    private int takes;
    private @Nullable TrialFacts facts;

    record LogLine(double seconds, long round, String text) {}

    record TimedWelfare(long round, double seconds, double welfare) {}

    /** Neighbouring rounds that are plotted as one point. */
    static final class Span {
        long last;
        double seconds;
        long rounds;
        long ones;
        long unanimous;
    }

    TrialReport(int number, TrialRecord record) {
        this.number = number;
        this.record = record;
        ones = new long[record.charter().nodes().size()];
    }

    static double seconds(TrialRecord record) {
        return record.running().toMillis() / 1000.0;
    }

    /** Takes a record of the first reading. */
    void note(Entry entry) {
        if (entry instanceof Entry.Open open) {
            long from = open.take().round();
            while (!cuts.isEmpty() && cuts.lastEntry().getValue() >= from) {
                cuts.pollLastEntry();
            }
            cuts.put(++takes, from);
            welfare.tailMap(from).clear();
        } else if (entry instanceof Entry.Welfare sample) {
            if (tracks() && Double.isFinite(sample.welfare())) {
                timedWelfare.add(new TimedWelfare(sample.round(), seconds(record), sample.welfare()));
            } else if (sample.round() < record.rounds() && Double.isFinite(sample.welfare())) {
                welfare.put(sample.round(), sample.welfare());
            }
        } else if (entry instanceof Entry.Note note) {
            notes.addLast(new LogLine(seconds(record), record.rounds(), Printable.of(note.text())));
            if (notes.size() > MAX_NOTES) {
                notes.removeFirst();
                omittedNotes++;
            }
        }
    }

    /** Returns whether no later take took back a round of the given take, counted from 1. */
    boolean stands(long round, int take) {
        Map.Entry<Integer, Long> cut = cuts.higherEntry(take);
        return cut == null || round < cut.getValue();
    }

    /** Takes a round of the second reading. */
    void tally(long round, double seconds, BitSet bits) {
        if (round * MAX_SPANS >= spans.size() * record.rounds()) {
            spans.add(new Span());
        }
        int all = bits.cardinality() == ones.length ? 1 : 0;
        Span span = spans.get(spans.size() - 1);
        span.last = round;
        span.seconds = seconds;
        span.rounds++;
        span.ones += bits.cardinality();
        span.unanimous += all;
        unanimous += all;
        for (int seat = bits.nextSetBit(0); seat >= 0; seat = bits.nextSetBit(seat + 1)) {
            ones[seat]++;
        }
    }

    List<NodeId> nodes() {
        return record.charter().nodes();
    }

    /** Returns whether it is a trial that does not end, whose journal has no bits. */
    boolean tracks() {
        return !record.charter().settings().algorithm().ends();
    }

    /** Returns a seat's agreed action while it tracks, or null. */
    @Nullable
    Integer agreed(int seat) {
        return fleet == null || record.ending() != null ? null : fleet.agreed(seat);
    }

    TrialFacts facts() {
        if (facts == null) {
            facts = new TrialFacts(record.facts());
        }
        return facts;
    }

    AnswerWelfare answerWelfare() {
        return AnswerWelfare.of(
                Status.stored(record), new Findings(fleet, record.steady(), record.checkRounds()), facts());
    }

    /** Returns the name of a seat's committed or agreed action, if it has one and the gateway heard it. */
    Optional<String> name(int seat) {
        return committed(seat).map(Message.Done::name).or(() -> Optional.ofNullable(facts().name(seat, agreed(seat))));
    }

    String learner() {
        return record.charter().request().title(record.charter().settings());
    }

    /** Returns the action that a seat has committed to, if it has. */
    Optional<Message.Done> committed(int seat) {
        return Optional.ofNullable(record.answers().get(seat)).filter(done -> done.action() != Message.Done.NO_ACTION);
    }

    JsonObject json() {
        Settings settings = record.charter().settings();
        Ending ending = record.ending();
        boolean answered = ending != null && ending.answered();
        JsonObject json = new JsonObject();
        json.addProperty("trial", number);
        json.addProperty("began", record.began().toString());
        json.addProperty("seconds", seconds(record));
        json.addProperty("learner", record.charter().request().label());
        json.addProperty(
                "learner_played",
                record.charter().request().played(record.charter().settings()));
        json.addProperty("advice", record.advice());
        json.addProperty("budget", settings.rounds() == Settings.UNLIMITED ? null : settings.rounds());
        json.addProperty("epsilon", settings.algorithm().usesEpsilon() ? settings.epsilon() : null);
        json.addProperty("ending", ending == null ? null : ending.label());
        json.addProperty("rounds", record.rounds());
        json.addProperty("void_rounds", record.voidRounds());
        json.addProperty("steady", record.steady());
        json.addProperty("check_rounds", record.checkRounds());
        json.addProperty("unanimous_rounds", tracks() ? null : unanimous);
        json.add("nodes", bySeat(seat -> nodes().get(seat).name()));
        json.add("ones", tracks() ? null : bySeat(seat -> ones[seat]));
        json.add(
                "action",
                answered
                        ? bySeat(seat ->
                                committed(seat).map(Message.Done::action).orElse(null))
                        : null);
        json.add(
                "names",
                answered
                        ? bySeat(seat -> committed(seat).map(Message.Done::name).orElse(null))
                        : null);
        json.add(
                "agreed_names",
                fleet == null || ending != null
                        ? null
                        : bySeat(seat -> name(seat).orElse(null)));
        answerWelfare().addTo(json);
        JsonArray samples = new JsonArray();
        welfare.forEach((round, value) -> {
            JsonObject sample = new JsonObject();
            sample.addProperty("round", round);
            sample.addProperty("welfare", value);
            samples.add(sample);
        });
        timedWelfare.forEach(sample -> samples.add(GSON.toJsonTree(sample)));
        json.add("welfare", samples);
        json.add("track", fleet == null ? null : fleet.json(facts()));
        json.add("notes", GSON.toJsonTree(List.copyOf(notes)));
        json.addProperty("omitted_notes", omittedNotes);
        return json;
    }

    private JsonArray bySeat(IntFunction<@Nullable Object> value) {
        JsonArray array = new JsonArray();
        for (int seat = 0; seat < ones.length; seat++) {
            array.add(GSON.toJsonTree(value.apply(seat)));
        }
        return array;
    }
}
