package onebit.gateway.journal;

import java.time.Duration;
import java.util.List;
import onebit.internal.protocol.CheckOutcome;
import onebit.internal.protocol.TrackStanding;
import onebit.protocol.NodeId;

/** A record that only changes its {@link TrialRecord}. Programs rely on the kinds of {@link Entry} being all there are. */
sealed interface Annex extends JournalItem {
    /** Where a tracking trial stands. It makes the one before it needless. */
    record Standing(TrackStanding standing) implements Annex {}

    /** What the check for a moved world has come to. */
    record Checked(CheckOutcome outcome) implements Annex {}

    /** Those left out of a tracking trial on purpose. Any others that it began without are still awaited. */
    record Excluded(List<NodeId> nodes) implements Annex {}

    /** The trial's learner is {@code auto}, so the one that it began with is a stand-in for the set-up's. */
    record Auto(Duration timeAllowed) implements Annex {}

    /**
     * Something that watchers have learnt, such as the answer's welfare. It replaces the last under its key, and an empty
     * value withdraws that. It is stored as a line of the log, which every release can read.
     */
    record Fact(String key, String value) implements Annex {}

    /** Time that passed in records that compaction has dropped, where it is too long for the next one's frame. */
    record Skipped(long millis) implements Annex {}
}
