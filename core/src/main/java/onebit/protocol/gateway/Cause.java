package onebit.protocol.gateway;

import java.util.Arrays;
import java.util.Optional;

/** Why a take was opened. The codes are stored in journals. */
public enum Cause {
    START(0, false),
    RESUME(1, false),
    GATEWAY_RESTART(2, false),
    /** A node let go of its action, by a crash or after a silence. */
    NODE_RETURN(3, false),
    PART_FAULT(4, false),
    PAUSE_BY_OPERATOR(5, true),
    PAUSE_FOR_ABSENCE(6, true),
    PAUSE_FOR_FAULTS(7, true),
    PAUSE_FOR_TWINS(8, true);

    private final int code;
    private final boolean pauses;

    Cause(int code, boolean pauses) {
        this.code = code;
        this.pauses = pauses;
    }

    public static Optional<Cause> ofCode(int code) {
        return Arrays.stream(values()).filter(cause -> cause.code == code).findFirst();
    }

    public int code() {
        return code;
    }

    public boolean pauses() {
        return pauses;
    }
}
