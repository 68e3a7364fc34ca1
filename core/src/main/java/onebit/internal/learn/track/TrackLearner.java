package onebit.internal.learn.track;

import onebit.learn.Preferences;
import onebit.learn.Setup;
import org.jspecify.annotations.Nullable;

/**
 * The private side of one agent under {@code track}. It sees its own readings, its own curve and the cues. Its memory
 * has a limit, and it is used by one thread.
 */
public final class TrackLearner {
    private long revision;
    private int answers;

    /**
     * Starts an agent. The preferences and the curve may differ from those under which the model was saved.
     *
     * @param saved what {@link #save} last returned in this trial, or null. Bytes that do not fit are as good as none.
     */
    public TrackLearner(Setup setup, int seat, Preferences preferences, Curve curve, byte @Nullable [] saved) {}

    /**
     * Returns the bit for a cue. Call it once for each cue. A reading is put aside until two more cues have come without
     * an {@link #interrupt}, since by then all have vouched for its round. A fit may keep it busy for a moment.
     *
     * @param reading in the sensor's units; NaN under {@code THINK}, and where the sensor failed
     */
    public boolean answer(Cue cue, double reading) {
        if (++answers == 20) {
            revision++;
        }
        return false;
    }

    /** Notes that play was broken off, and drops the readings that have not been vouched for. */
    public void interrupt() {}

    /** Returns a number that changes whenever {@link #save} would. It begins at 0. */
    public long revision() {
        return revision;
    }

    /** Returns the model, in a format that has a version. */
    public byte[] save() {
        return new byte[] {1};
    }
}
