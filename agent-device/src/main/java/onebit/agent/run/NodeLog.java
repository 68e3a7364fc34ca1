package onebit.agent.run;

import onebit.config.Printable;
import onebit.internal.agent.NodeLabel;
import onebit.protocol.NodeId;
import onebit.protocol.Notices;
import org.tinylog.Logger;

/** A node's lines in the log. Among many nodes in one process, only the warnings are worth reading. */
record NodeLog(NodeId id, boolean chatty) implements Notices {
    @Override
    public void inform(String text) {
        if (chatty) {
            NodeLabel.without(() -> Logger.info("{}: {}", id, text));
        } else {
            Logger.debug("{}: {}", id, text);
        }
    }

    @Override
    public void warn(String text) {
        NodeLabel.without(() -> Logger.warn("{}: {}", id, Printable.of(text)));
    }
}
