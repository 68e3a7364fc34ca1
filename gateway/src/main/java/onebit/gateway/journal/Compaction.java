package onebit.gateway.journal;

import java.io.ByteArrayOutputStream;
import java.util.HashMap;
import java.util.Map;

/**
 * Keeps a tracking trial, which is the last in its journal, from growing with age. Now and then it rewrites the trial
 * without the records that later ones have made needless. What precedes the trial is not touched.
 */
final class Compaction {
    static final int MOST_NOTES = 200;
    static final int MOST_WELFARES = 1000;

    private static final long LEAST_GROWTH_BYTES = 32 << 10;

    /** Earlier trials are copied each time, so the more there is of them, the less often that is done. */
    private static final int COPIED_PER_BYTE_GROWN = 8;

    private static final Map<Class<?>, Integer> MOST_KEPT = Map.of(
            Entry.Note.class, MOST_NOTES,
            Entry.Welfare.class, MOST_WELFARES,
            Entry.Open.class, 1,
            Annex.Standing.class, 1,
            Annex.Skipped.class, 0);

    private final Storage storage;
    private final long trialAt;
    private long dueAt;

    Compaction(Storage storage, long trialAt) {
        this.storage = storage;
        this.trialAt = trialAt;
        dueAt = trialAt + growth(0);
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

    private byte[] rewritten() {
        Map<Class<?>, Integer> left = new HashMap<>();
        RecordReader counter = new RecordReader(storage, trialAt);
        for (JournalItem item; (item = counter.next()) != null; ) {
            left.merge(item.getClass(), 1, Integer::sum);
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        RecordReader cursor = new RecordReader(storage, trialAt);
        long millis = 0;
        for (JournalItem item; (item = cursor.next()) != null; ) {
            millis += cursor.millisSinceLast() + (item instanceof Annex.Skipped skipped ? skipped.millis() : 0);
            if (left.merge(item.getClass(), -1, Integer::sum)
                    < MOST_KEPT.getOrDefault(item.getClass(), Integer.MAX_VALUE)) {
                if (millis > JournalFormat.MOST_MILLIS) {
                    out.writeBytes(JournalFormat.frame(new Annex.Skipped(millis), 0));
                    millis = 0;
                }
                out.writeBytes(JournalFormat.frame(item, millis));
                millis = 0;
            }
        }
        return out.toByteArray();
    }
}
