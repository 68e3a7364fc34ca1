package onebit.internal.node;

import java.util.Set;
import java.util.TreeSet;
import onebit.config.Section;

/** What a node's file says of the meaning of its readings and actions. A model holds only while that stays the same. */
final class PartsSignature {
    /** The keys that say how long to wait, how often to try, or what to believe. Any other may change the meaning. */
    private static final Set<String> HANDLING = Set.of(
            "settle",
            "samples",
            "combine",
            "retries",
            "plausible",
            "timeout",
            "concurrent",
            "await_write",
            "on_change",
            "request",
            "request_topic",
            "safe",
            "least_interval",
            "gap",
            "break_off",
            "expect",
            "yield_for");

    private PartsSignature() {}

    static String of(Section top) {
        StringBuilder text = new StringBuilder();
        for (String part : new String[] {"actuator", "sensor"}) {
            Section table = top.section(part);
            for (String key : new TreeSet<>(table.keys())) {
                if (!HANDLING.contains(key) && !key.startsWith("state_")) {
                    text.append(part).append('.').append(key).append('=');
                    text.append(table.plain(key)).append('\n');
                }
            }
        }
        return text.toString();
    }
}
