package onebit.gateway.journal;

import java.io.ByteArrayOutputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import onebit.internal.protocol.TrackStanding;

/**
 * Keeps a tracking trial, which is the last in its journal, from growing with age. Now and then it rewrites the trial
 * without the records that later ones have made needless. What precedes the trial is not touched.
 */
final class Compaction {
    static final int MOST_NOTES = 200;
    static final int MOST_WELFARES = 1000;

    /** The key of the fact that says for how many milliseconds the standings that were dropped had the trial at rest. */
    static final String RESTED = "milliseconds at rest";

    private static final long LEAST_GROWTH_BYTES = 32 << 10;

    /** Earlier trials are copied each time, so the more there is of them, the less often that is done. */
    private static final int COPIED_PER_BYTE_GROWN = 8;

    private static final Map<Class<?>, Integer> MOST_KEPT = Map.of(
            Entry.Note.class, MOST_NOTES,
            Entry.Welfare.class, MOST_WELFARES,
            Entry.Open.class, 1,
            Annex.Standing.class, 1,
            Annex.Fact.class, 1,
            Annex.Skipped.class, 0);

    private final Storage storage;
    private final long trialAt;
    private final Predicate<TrackStanding> rests;
    private long dueAt;

    /** The time after a standing that {@code rests} is no running time. */
    Compaction(Storage storage, long trialAt, Predicate<TrackStanding> rests) {
        this.rests = rests;
        this.storage = storage;
        this.trialAt = trialAt;
        dueAt = trialAt + growth(0);
    }

    static long restedMillis(String fact) {
        return fact.matches("\\d{1,18}") ? Long.parseLong(fact) : 0;
    }

    void runIfDue() {
        if (storage.size() >= dueAt) {
            byte[] kept = rewritten();
            // After a failure, too, the next try waits for as much growth.
            storage.replaceFrom(trialAt, kept);
            dueAt = storage.size() + growth(kept.length);
        }
    }

    private long growth(long keptBytes) {
        return Math.max(LEAST_GROWTH_BYTES, Math.max(keptBytes, trialAt / COPIED_PER_BYTE_GROWN));
    }

    /** Returns what a record shares with those that can make it needless. */
    private static Object kind(JournalItem item) {
        return item instanceof Annex.Fact fact ? fact.key() : item.getClass();
    }

    private byte[] rewritten() {
        Map<Object, Integer> left = new HashMap<>();
        RecordReader counter = new RecordReader(storage, trialAt);
        for (JournalItem item; (item = counter.next()) != null; ) {
            left.merge(kind(item), 1, Integer::sum);
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        RecordReader cursor = new RecordReader(storage, trialAt);
        long millis = 0;
        boolean resting = false;
        long restedSinceStanding = 0;
        long rested = 0;
        for (JournalItem item; (item = cursor.next()) != null; ) {
            long passed = cursor.millisSinceLast() + (item instanceof Annex.Skipped skipped ? skipped.millis() : 0);
            millis += passed;
            restedSinceStanding += resting ? passed : 0;
            if (item instanceof Annex.Standing next) {
                rested += restedSinceStanding;
                restedSinceStanding = 0;
                resting = rests.test(next.standing());
            } else if (item instanceof Annex.Fact fact && fact.key().equals(RESTED)) {
                rested += restedMillis(fact.value());
                continue;
            }
            if (left.merge(kind(item), -1, Integer::sum) < MOST_KEPT.getOrDefault(item.getClass(), Integer.MAX_VALUE)) {
                if (millis > JournalFormat.MOST_MILLIS) {
                    out.writeBytes(JournalFormat.frame(new Annex.Skipped(millis), 0));
                    millis = 0;
                }
                out.writeBytes(JournalFormat.frame(item, millis));
                millis = 0;
            }
        }
        if (rested > 0) {
            out.writeBytes(JournalFormat.frame(new Annex.Fact(RESTED, Long.toString(rested)), millis));
        }
        return out.toByteArray();
    }
}
