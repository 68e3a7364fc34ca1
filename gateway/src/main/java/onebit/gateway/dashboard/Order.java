package onebit.gateway.dashboard;

import java.util.Locale;

/** What an operator can tell a gateway. */
public enum Order {
    START,
    PAUSE,
    RESUME,
    ABORT,
    RESTART;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
