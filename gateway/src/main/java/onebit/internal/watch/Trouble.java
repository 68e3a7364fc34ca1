package onebit.internal.watch;

import java.util.List;
import java.util.Locale;
import onebit.internal.learn.track.TrackStatus;

/** What can be amiss with one node of a tracking fleet, the gravest first. */
public enum Trouble {
    AWAY("away"),
    INERT("seems dead"),
    UNMODELLED("without a model"),
    UNDER_THRESHOLD("under threshold");

    private final String words;

    Trouble(String words) {
        this.words = words;
    }

    /** Returns its name in JSON and in the metrics. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String words() {
        return words;
    }

    public List<Integer> seats(TrackStatus status) {
        return switch (this) {
            case AWAY -> status.away();
            case INERT -> status.inert();
            case UNMODELLED -> status.unmodelled();
            case UNDER_THRESHOLD -> status.underThreshold();
        };
    }
}
