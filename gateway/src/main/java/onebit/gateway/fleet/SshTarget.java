package onebit.gateway.fleet;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import onebit.config.Section;
import onebit.protocol.NodeId;

/**
 * Where SSH reaches a node.
 *
 * @param destination {@code HOST} or {@code USER@HOST}, which cannot pass for an option
 * @param port the port, or 0 for SSH's own choice
 */
record SshTarget(String destination, int port) {
    private static final Pattern FORM =
            Pattern.compile("(\\w[\\w.-]*@)?(?:(\\w[\\w.-]*)|\\[([0-9A-Fa-f:.]+)])(?::([1-9]\\d{0,4}))?");

    /** Reads the key {@code ssh} of a table for a node. */
    static SshTarget read(Section table, NodeId id) {
        Matcher match = FORM.matcher(table.text("ssh", "{id}.local").replace("{id}", id.name()));
        int port = match.matches() ? Integer.parseInt(Objects.requireNonNullElse(match.group(4), "0")) : -1;
        if (port < 0 || port > 65_535) {
            throw table.error("ssh", "ssh looks like \"pi@{id}.local\" or \"pi@192.0.2.11:2222\".");
        }
        String host = Objects.requireNonNullElse(match.group(2), match.group(3));
        return new SshTarget(Objects.requireNonNullElse(match.group(1), "") + host, port);
    }

    @Override
    public String toString() {
        return port == 0 ? destination : destination + " port " + port;
    }
}
