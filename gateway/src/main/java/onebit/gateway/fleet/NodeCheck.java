package onebit.gateway.fleet;

import java.util.List;
import onebit.config.Section;

/** Checks a node's file. The node's program knows how, and the gateway does not depend on it. */
@FunctionalInterface
public interface NodeCheck {
    /** Returns what the node's parts need, or throws {@code BadInputException} at the line of a mistake. */
    Needs check(Section node);

    /**
     * What a node's parts need of its computer and its broker.
     *
     * @param bootLines lines of a Raspberry Pi's {@code config.txt}
     * @param kernelModules modules to load at boot
     * @param topicsRead MQTT topics to subscribe to
     * @param topicsWritten MQTT topics to publish on
     */
    record Needs(
            List<String> bootLines, List<String> kernelModules, List<String> topicsRead, List<String> topicsWritten) {}
}
