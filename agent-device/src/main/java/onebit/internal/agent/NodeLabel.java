package onebit.internal.agent;

import org.tinylog.ThreadContext;

/** Among several nodes, puts a node's name before all that its threads log, be it from a part or from its link. */
public final class NodeLabel {
    /** The log's format has {@code {context: node}} for it. */
    private static final String KEY = "node";

    /** Until then nothing is looked up, which spares a lone node the classes. */
    private static volatile boolean used;

    private NodeLabel() {}

    /** Labels the calling thread, and those that it goes on to create. */
    public static void set(String name) {
        used = true;
        ThreadContext.put(KEY, name + ": ");
    }

    /** Logs a line that names its node already. */
    public static void without(Runnable logging) {
        String label = used ? ThreadContext.get(KEY) : null;
        if (label == null) {
            logging.run();
            return;
        }
        ThreadContext.remove(KEY);
        try {
            logging.run();
        } finally {
            ThreadContext.put(KEY, label);
        }
    }
}
