package onebit.protocol.gateway;

import java.util.Locale;

/** Where a trial stands. */
public enum Phase {
    GATHERING,
    EXPLORING,
    PAUSED,
    /** The end is announced, and not every node has answered it. */
    COMMITTING,
    ENDED;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
