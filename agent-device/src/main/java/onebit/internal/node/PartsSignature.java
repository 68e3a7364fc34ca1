package onebit.internal.node;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.CRC32;
import onebit.agent.config.NodeConfig;
import onebit.config.Section;

/** What a node's file says of the meaning of its readings and actions. A model holds only while that stays the same. */
public final class PartsSignature {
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
        return of(top, "actuator", "sensor");
    }

    /** Returns a short text that changes with whatever the answer of a one-shot trial rests on. Journals keep it. */
    public static String ofAnswer(List<NodeConfig> nodes) {
        CRC32 sum = new CRC32();
        for (NodeConfig node : nodes) {
            Section top = node.source();
            String seed = top.has("seed") ? top.plain("seed") : "";
            sum.update((of(top, "actuator", "sensor", "utility") + seed + '\n').getBytes(StandardCharsets.UTF_8));
        }
        return Long.toHexString(sum.getValue());
    }

    private static String of(Section top, String... parts) {
        StringBuilder text = new StringBuilder();
        for (String part : parts) {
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
