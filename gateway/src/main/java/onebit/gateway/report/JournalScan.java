package onebit.gateway.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import onebit.gateway.journal.Entry;
import onebit.gateway.journal.Journal;
import onebit.gateway.journal.TrialRecord;
import onebit.internal.watch.TrackedFleet;

/**
 * A journal, read twice. Whether a round stands depends on what follows it, so the first reading notes what was taken
 * back, and the second hands over the rest. Records that a gateway adds in between are left out.
 */
final class JournalScan {
    private final Path journal;
    private final List<TrialReport> trials = new ArrayList<>();
    private long records;

    /** Takes a round that stands. */
    interface Visitor {
        void round(TrialReport trial, long round, double seconds, BitSet bits) throws IOException;
    }

    private JournalScan(Path journal) {
        this.journal = journal;
    }

    static JournalScan of(Path journal) {
        JournalScan scan = new JournalScan(journal);
        Journal.read(journal, scan::note);
        scan.trials.forEach(trial -> trial.fleet = TrackedFleet.stored(journal, trial.record));
        return scan;
    }

    List<TrialReport> trials() {
        return trials;
    }

    /** Tallies each round that stands in its trial, and hands it over. Call it once. */
    void tally(Visitor visitor) {
        Journal.read(journal, new BiConsumer<>() {
            private long seen;
            private int index = -1;
            private int take;

            @Override
            public void accept(TrialRecord record, Entry entry) {
                if (seen++ >= records) {
                    return;
                }
                if (entry instanceof Entry.Begin) {
                    index++;
                    take = 0;
                } else if (entry instanceof Entry.Open) {
                    take++;
                } else if (entry instanceof Entry.Round round
                        && trials.get(index).stands(record.rounds() - 1, take)) {
                    TrialReport trial = trials.get(index);
                    double seconds = TrialReport.seconds(record);
                    trial.tally(record.rounds() - 1, seconds, round.bits());
                    try {
                        visitor.round(trial, record.rounds() - 1, seconds, round.bits());
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                }
            }
        });
    }

    private void note(TrialRecord record, Entry entry) {
        records++;
        if (entry instanceof Entry.Begin) {
            if (!trials.isEmpty()) {
                TrialReport before = trials.get(trials.size() - 1);
                before.replaced = before.record.ending() == null;
            }
            trials.add(new TrialReport(trials.size() + 1, record));
        } else {
            trials.get(trials.size() - 1).note(entry);
        }
    }
}
