package onebit.internal.protocol;

import java.util.List;
import onebit.internal.learn.track.Agreement;
import onebit.internal.learn.track.TrackStatus;

/**
 * A tracking fleet at one moment, for those who watch.
 *
 * @param status what its bits tell
 * @param latest its last changes of the agreed setting, a bounded number of them, with the latest last
 */
public record TrackView(TrackStatus status, List<Change> latest) {
    /**
     * One change of the agreed setting.
     *
     * @param number how many came before it in the trial
     * @param epochMillis when it was agreed, by the gateway's calendar or the simulated one
     * @param agreement what changed, and for what gain
     */
    public record Change(long number, long epochMillis, Agreement agreement) {}
}
