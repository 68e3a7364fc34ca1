package onebit.internal.agent;

import java.util.List;
import onebit.config.Section;

/** A node's {@code on_stop}: where it leaves its actuator when it is stopped. */
public enum OnStop {
    SAFE,
    /** On its committed or agreed action, and on the safe one if it has neither. */
    HOLD;

    public static final String KEY = "on_stop";

    /** Reads the key from the top level of a node's file. */
    public static OnStop read(Section top) {
        return top.has(KEY) && top.choice(KEY, List.of("safe", "hold")).equals("hold") ? HOLD : SAFE;
    }
}
