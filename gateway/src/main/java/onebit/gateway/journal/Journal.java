package onebit.gateway.journal;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import onebit.internal.protocol.CheckOutcome;
import onebit.internal.protocol.TrackStanding;
import onebit.learn.Ending;
import onebit.learn.Setup;
import onebit.protocol.Message;
import onebit.protocol.NodeId;
import onebit.protocol.gateway.Charter;
import onebit.protocol.gateway.Ledger;
import org.jspecify.annotations.Nullable;

/**
 * The trials that a gateway has run, one after another, and the ledger of the last. Opening it cuts a torn tail; any
 * other damage is a {@link BadInputException}, and nothing is written. It is used by one thread.
 */
public final class Journal implements Ledger, AutoCloseable {
    /** Rounds are synced this often, which bounds what a power cut takes and spares an SD card. */
    private static final long SYNC_MILLIS = 5000;

    /** What a record of text holds. */
    private static final int NOTE_LENGTH = 255;

    private final Storage storage;
    private final LongSupplier clockMillis;
    private final long tornBytes;
    private @Nullable TrialRecord trial;
    private @Nullable Compaction compaction;
    private long writtenAt;
    private long syncedAt;

    /** Opens a journal on any storage, with a monotonic clock. */
    public Journal(Storage storage, LongSupplier clockMillis) {
        this.storage = storage;
        this.clockMillis = clockMillis;
        RecordReader cursor = RecordReader.atStart(storage);
        trial = scan(cursor, (record, entry) -> {});
        tornBytes = storage.size() - cursor.position();
        if (tornBytes > 0) {
            storage.truncate(cursor.position());
        }
        if (storage.size() == 0) {
            storage.append(JournalFormat.fileHeader());
        }
        storage.sync();
        compaction = compactionOf(trial);
        writtenAt = clockMillis.getAsLong();
        syncedAt = writtenAt;
    }

    /** Opens or creates a journal file, and holds it against a second gateway. */
    public static Journal open(Path file) {
        Storage storage = FileStorage.forWriting(file);
        try {
            return on(storage);
        } catch (RuntimeException e) {
            storage.close();
            throw e;
        }
    }

    /** Opens a journal on any storage, with the system's monotonic clock. */
    public static Journal on(Storage storage) {
        return new Journal(storage, () -> System.nanoTime() / 1_000_000);
    }

    /**
     * Reads a journal without changing it, even while a gateway in another process writes to it. The visitor gets each
     * record, with its trial as it stands after that record.
     */
    public static void read(Path file, BiConsumer<TrialRecord, Entry> visitor) {
        try (Storage storage = FileStorage.forReading(file)) {
            scan(RecordReader.atStart(storage), visitor);
        }
    }

    /** Returns how many bytes of a torn tail were cut at opening. */
    public long tornBytes() {
        return tornBytes;
    }

    /** Returns the last trial, or null if there is none yet. */
    public @Nullable TrialRecord last() {
        return trial;
    }

    public void begin(Charter charter, Instant now) {
        begin(charter, List.of(), now);
    }

    /** Begins a trial without some nodes of the trial's file. */
    public void begin(Charter charter, List<NodeId> leftOut, Instant now) {
        Entry.Begin begin = new Entry.Begin(now.toEpochMilli(), charter, List.copyOf(leftOut));
        writtenAt = clockMillis.getAsLong();
        trial = new TrialRecord(begin, storage.size());
        compaction = compactionOf(trial);
        write(begin, true);
        Duration timeAllowed = charter.request().timeAllowed();
        if (timeAllowed != null) {
            write(new Annex.Auto(timeAllowed), true);
        }
    }

    /** Notes which of the nodes that a tracking trial has just begun without are left out on purpose, not awaited. */
    public void exclude(List<NodeId> nodes) {
        write(new Annex.Excluded(List.copyOf(nodes)), true);
    }

    /** Adds a line of the log. One that is too long for a record becomes several, if it has sentences. */
    public void note(String text) {
        int cut = text.length() > NOTE_LENGTH ? text.lastIndexOf(". ", NOTE_LENGTH - 1) : -1;
        if (cut > 0) {
            note(text.substring(0, cut + 1));
            note(text.substring(cut + 2));
            return;
        }
        write(new Entry.Note(text), text.equals(TrialRecord.ABORT_NOTE));
    }

    /** Keeps a short text under a key without a colon, for {@link TrialRecord#facts}. An empty one withdraws the last. */
    public void keep(String key, String value) {
        write(new Annex.Fact(key, value), false);
    }

    public void welfare(long round, double welfare) {
        write(new Entry.Welfare(round, welfare), false);
    }

    @Override
    public Charter charter() {
        return current().charter();
    }

    @Override
    public @Nullable Setup setup() {
        return current().setup();
    }

    @Override
    public List<Integer> tokens() {
        return current().tokens();
    }

    @Override
    public @Nullable Take take() {
        return current().take();
    }

    @Override
    public long rounds() {
        return current().rounds();
    }

    @Override
    public long voidRounds() {
        return current().voidRounds();
    }

    @Override
    public @Nullable Ending ending() {
        return current().ending();
    }

    @Override
    public Map<Integer, Message.Done> answers() {
        return current().answers();
    }

    @Override
    public void replay(long from, long until, Consumer<BitSet> round) {
        var signposts = current().signposts();
        for (long next = from; next < until; ) {
            Map.Entry<Long, Long> signpost = Objects.requireNonNull(signposts.floorEntry(next));
            long stop = Math.min(until, Objects.requireNonNullElse(signposts.higherKey(next), until));
            RecordReader cursor = new RecordReader(storage, signpost.getValue());
            for (long at = signpost.getKey(); at < stop; ) {
                JournalItem entry = cursor.next();
                if (entry == null) {
                    throw cursor.damage("it was cut short while in use");
                }
                if (entry instanceof Entry.Round found && at++ >= next) {
                    round.accept(found.bits());
                }
            }
            next = stop;
        }
    }

    @Override
    public void setUp(Setup setup, List<Integer> tokens) {
        write(new Entry.SetUp(setup, tokens), true);
    }

    @Override
    public void open(Take take) {
        write(new Entry.Open(take), true);
    }

    @Override
    public void append(BitSet bits) {
        write(new Entry.Round(bits), false);
    }

    @Override
    public void end(Ending ending) {
        write(new Entry.End(ending), true);
    }

    @Override
    public void answer(int seat, Message.Done done) {
        // A lost answer is asked for again, so one sync after the last will do.
        boolean last = answers().size() + 1 == charter().nodes().size();
        write(new Entry.Answer(seat, done.action(), done.name()), last);
    }

    @Override
    public @Nullable TrackStanding standing() {
        return current().standing();
    }

    @Override
    public void stand(TrackStanding standing) {
        write(new Annex.Standing(standing), true);
    }

    @Override
    public @Nullable CheckOutcome check() {
        return current().check();
    }

    @Override
    public void checked(CheckOutcome outcome) {
        write(new Annex.Checked(outcome), true);
    }

    @Override
    public void close() {
        try (storage) {
            storage.sync();
        }
    }

    private TrialRecord current() {
        return Objects.requireNonNull(trial, "no trial has begun");
    }

    private void write(JournalItem entry, boolean durable) {
        long now = clockMillis.getAsLong();
        if (!current().add(entry, storage.size(), now - writtenAt)) {
            throw new IllegalStateException("a record out of order: " + entry);
        }
        storage.append(JournalFormat.frame(entry, now - writtenAt));
        writtenAt = now;
        if (durable || now - syncedAt >= SYNC_MILLIS) {
            storage.sync();
            syncedAt = now;
        }
        if (compaction != null) {
            compaction.runIfDue();
        }
    }

    private @Nullable Compaction compactionOf(@Nullable TrialRecord last) {
        return last != null && last.tracks() ? new Compaction(storage, last.position(), last::rests) : null;
    }

    private static @Nullable TrialRecord scan(RecordReader cursor, BiConsumer<TrialRecord, Entry> visitor) {
        TrialRecord trial = null;
        for (JournalItem item; (item = cursor.next()) != null; ) {
            if (item instanceof Entry.Begin begin) {
                trial = new TrialRecord(begin, cursor.recordAt());
            } else if (trial == null || !trial.add(item, cursor.recordAt(), cursor.millisSinceLast())) {
                throw cursor.damage("a record out of order");
            }
            if (item instanceof Entry entry) {
                visitor.accept(trial, entry);
            }
        }
        return trial;
    }
}
