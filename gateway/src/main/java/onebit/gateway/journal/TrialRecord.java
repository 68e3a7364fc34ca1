package onebit.gateway.journal;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import onebit.internal.forecast.LearnerRequest;
import onebit.internal.protocol.CheckOutcome;
import onebit.internal.protocol.TrackStanding;
import onebit.internal.protocol.TrackView;
import onebit.learn.Ending;
import onebit.learn.Settings;
import onebit.learn.Setup;
import onebit.protocol.Message;
import onebit.protocol.NodeId;
import onebit.protocol.gateway.Cause;
import onebit.protocol.gateway.Charter;
import onebit.protocol.gateway.Ledger;
import org.jspecify.annotations.Nullable;

/** What a journal's records add up to for one trial. The rounds stay on disk; only signposts to them are kept here. */
public final class TrialRecord {
    /** The line that the log gets for an operator's abort. After a trial's end it is the only record of one. */
    public static final String ABORT_NOTE = "aborted by the operator";

    private static final int ROUNDS_PER_SIGNPOST = 2048;

    private final Entry.Begin begin;
    private final long position;
    private final Map<Integer, Message.Done> answers = new HashMap<>();

    private final Map<String, String> facts = new HashMap<>();

    /** From a round to its position. Up to the next signpost, the round records that follow it all stand. */
    private final NavigableMap<Long, Long> signposts = new TreeMap<>();

    private final PlayTally tally;
    private Charter charter;
    private Entry.@Nullable SetUp setUp;
    private Ledger.@Nullable Take take;
    private @Nullable Ending ending;
    private @Nullable TrackStanding standing;
    private @Nullable CheckOutcome check;
    private List<NodeId> excluded = List.of();
    private long rounds;
    private long voidRounds;
    private long millis;
    private long playMillis;
    private boolean needsSignpost;
    private boolean abortedByOperator;

    TrialRecord(Entry.Begin begin, long position) {
        this.begin = begin;
        this.position = position;
        charter = begin.charter();
        tally = new PlayTally(charter.nodes().size());
    }

    /** Returns what the trial is. From the set-up on, its settings are those that play. */
    public Charter charter() {
        return charter;
    }

    /** Returns why the trial ended without an answer and what to do about it, or null if it did not, or was aborted. */
    public @Nullable String advice() {
        return setUp == null || ending == null
                ? null
                : tally.advice(charter, setUp.setup(), ending, running(), checkRounds())
                        .orElse(null);
    }

    /** Returns the nodes of the trial's file that the operator restarted without, or that are {@link #awaited}. */
    public List<NodeId> leftOut() {
        return begin.leftOut();
    }

    /** Returns the nodes that a tracking trial began without because they were missing. */
    public List<NodeId> awaited() {
        return tracks()
                ? leftOut().stream().filter(id -> !excluded.contains(id)).toList()
                : List.of();
    }

    /**
     * Returns a tracking fleet as it was last stored, or null before its set-up and under any other learner.
     *
     * @throws IllegalArgumentException if this release cannot make sense of what was stored; the message is for users
     */
    public @Nullable TrackView track() {
        return standing == null || setUp == null ? null : standing.view(setUp.setup());
    }

    /** Returns false if the world moved during the trial, true if it held still to the end, and else null. */
    public @Nullable Boolean steady() {
        Boolean steady = check == null ? null : check.steady();
        boolean ranToItsEnd = ending != null && ending != Ending.ABORTED;
        return (ranToItsEnd || Boolean.FALSE.equals(steady)) ? steady : null;
    }

    /** Returns the rounds spent on the check for a moved world. */
    public long checkRounds() {
        return check == null ? 0 : check.rounds();
    }

    /** Returns when it began, by the gateway's wall clock. */
    public Instant began() {
        return Instant.ofEpochMilli(begin.epochMillis());
    }

    /** Returns for how long a gateway had run it at the last record, by a monotonic clock. */
    public Duration elapsed() {
        return Duration.ofMillis(millis);
    }

    /** Returns the part of {@link #elapsed} in which it was in play: not gathering, held, paused or over. */
    public Duration running() {
        return Duration.ofMillis(
                Math.max(0, playMillis - Compaction.restedMillis(facts.getOrDefault(Compaction.RESTED, ""))));
    }

    public @Nullable Setup setup() {
        return setUp == null ? null : setUp.setup();
    }

    public @Nullable Ending ending() {
        return ending;
    }

    /** Returns whether the operator has ordered an abort, before the trial's end or after it. */
    public boolean abortedByOperator() {
        return abortedByOperator;
    }

    public long rounds() {
        return rounds;
    }

    public long voidRounds() {
        return voidRounds;
    }

    /** Returns the nodes' answers to the end, by seat. */
    public Map<Integer, Message.Done> answers() {
        return Collections.unmodifiableMap(answers);
    }

    /** Returns what {@link Journal#keep} has kept, by key. */
    public Map<String, String> facts() {
        return Collections.unmodifiableMap(facts);
    }

    List<Integer> tokens() {
        return Objects.requireNonNull(setUp).tokens();
    }

    /** Returns where its first record starts. */
    long position() {
        return position;
    }

    boolean tracks() {
        return !charter().settings().algorithm().ends();
    }

    @Nullable
    TrackStanding standing() {
        return standing;
    }

    @Nullable
    CheckOutcome check() {
        return check;
    }

    Ledger.@Nullable Take take() {
        return take;
    }

    NavigableMap<Long, Long> signposts() {
        return signposts;
    }

    /** Takes in the record at a position, and returns false if it cannot follow those before it. */
    boolean add(JournalItem item, long at, long millisSinceLast) {
        // A gateway that takes up a trial has until then only waited for its broker.
        boolean restarts = item instanceof Entry.Open open && open.take().cause() == Cause.GATEWAY_RESTART;
        long passed = millisSinceLast + (item instanceof Annex.Skipped skipped ? skipped.millis() : 0);
        millis += passed;
        playMillis += inPlay() && !restarts ? passed : 0;
        return item instanceof Annex annex ? addAnnex(annex) : addEntry((Entry) item, at);
    }

    /** Compaction drops a tracking trial's early standings, and notes for how long they had it at rest. */
    private boolean inPlay() {
        if (ending != null || setUp == null) {
            return false;
        }
        return tracks() ? standing == null || !rests(standing) : playing();
    }

    /** Returns whether a tracking trial is paused, by its operator or for want of any node. */
    boolean rests(TrackStanding stored) {
        return stored.paused() || stored.away().size() == charter().nodes().size();
    }

    private boolean playing() {
        return ending == null && take != null && !take.cause().pauses();
    }

    private void recharter(Settings settings, LearnerRequest request) {
        charter = new Charter(charter.trial(), charter.nodes(), settings, charter.sharedSeed(), request);
    }

    private boolean addAnnex(Annex annex) {
        if (annex instanceof Annex.Auto auto) {
            recharter(charter.settings(), LearnerRequest.auto(auto.timeAllowed()));
            return !tracks() && setUp == null;
        } else if (annex instanceof Annex.Fact fact) {
            facts.compute(fact.key(), (key, old) -> fact.value().isEmpty() ? null : fact.value());
            return true;
        } else if (annex instanceof Annex.Checked checked) {
            check = checked.outcome();
            return !tracks() && setUp != null;
        } else if (annex instanceof Annex.Standing next) {
            standing = next.standing();
            rounds = standing.rounds();
            voidRounds = standing.voidRounds();
            return tracks() && setUp != null;
        } else if (annex instanceof Annex.Excluded some) {
            excluded = some.nodes();
        }
        return tracks();
    }

    private boolean addEntry(Entry entry, long at) {
        int seats = charter().nodes().size();
        boolean playing = playing();
        if (entry instanceof Entry.Round round) {
            if (needsSignpost || rounds % ROUNDS_PER_SIGNPOST == 0) {
                signposts.put(rounds, at);
            }
            needsSignpost = false;
            rounds++;
            tally.count(round.bits());
            return playing && !tracks() && round.bits().length() <= seats;
        } else if (entry instanceof Entry.Open open) {
            long from = open.take().round();
            boolean fits = (setUp != null || open.take().cause().pauses()) && ending == null && from <= rounds;
            voidRounds += rounds - from + (playing ? 1 : 0);
            needsSignpost |= from < rounds;
            signposts.tailMap(from, true).clear();
            rounds = from;
            take = open.take();
            return fits;
        } else if (entry instanceof Entry.SetUp next) {
            boolean first = setUp == null && ending == null;
            setUp = next;
            recharter(next.setup().settings(), charter.request());
            return first && next.setup().agents() == seats && next.tokens().size() == seats;
        } else if (entry instanceof Entry.End end) {
            boolean first = ending == null;
            ending = end.ending();
            return first && (setUp != null || ending == Ending.ABORTED);
        } else if (entry instanceof Entry.Answer answer) {
            answers.put(answer.seat(), new Message.Done(charter().trial(), answer.action(), answer.name()));
            return ending != null && answer.seat() < seats;
        } else if (entry instanceof Entry.Note note) {
            abortedByOperator |= note.text().equals(ABORT_NOTE);
        }
        return true;
    }
}
