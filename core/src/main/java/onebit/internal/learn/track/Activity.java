package onebit.internal.learn.track;

import java.util.Locale;

/** What a tracking fleet is busy with. */
public enum Activity {
    /** It has no models, and may not calibrate at this hour. */
    WAITING,
    /** It plays probes, to which the nodes fit their models. */
    CALIBRATING,
    /** It holds the agreed setting and reads. */
    WATCHING,
    /** It holds the agreed setting while the bits compare others on the models. */
    NEGOTIATING,
    /** No model predicts well, so it compares settings by moving to them. */
    SEARCHING;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
