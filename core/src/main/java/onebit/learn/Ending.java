package onebit.learn;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** How a trial ended. The codes are stored in journals and sent on the wire. */
public enum Ending {
    FINISHED(1, true, "finished"),
    OUT_OF_BUDGET(2, true, "ran out of budget; the answer is the best found so far"),
    NOTHING_ENDORSED(3, false, "no round was endorsed, so there is no answer"),
    NOTHING_FEASIBLE(4, false, "no joint action keeps every agent above its threshold, so there is no answer"),
    NONE_FOUND(5, false, "ran out of budget before finding a feasible joint action, so there is no answer"),
    ABORTED(6, false, "was aborted, so there is no answer");

    private final int code;
    private final boolean answered;
    private final String description;

    Ending(int code, boolean answered, String description) {
        this.code = code;
        this.answered = answered;
        this.description = description;
    }

    public static Optional<Ending> ofCode(int code) {
        return Arrays.stream(values()).filter(ending -> ending.code == code).findFirst();
    }

    public int code() {
        return code;
    }

    /** Returns whether the agents have an action to commit to. */
    public boolean answered() {
        return answered;
    }

    /** Returns the name used in JSON, such as {@code out-of-budget}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String description() {
        return description;
    }
}
