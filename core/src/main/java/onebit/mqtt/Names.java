package onebit.mqtt;

import java.util.Locale;
import onebit.config.Section;
import onebit.protocol.Fleet;
import onebit.protocol.NodeId;

/** Reads the names that become topic levels from a file, with the place of any that will not do. */
public final class Names {
    private static final int MAX_LENGTH = 200;

    private Names() {}

    /** Reads the optional key {@code fleet}, and the {@code prefix} of the {@code [broker]} table beside it. */
    public static Fleet fleet(Section table) {
        String prefix = prefix(table.sectionOrEmpty("broker"));
        try {
            return new Fleet(table.text("fleet", Fleet.DEFAULT), prefix);
        } catch (IllegalArgumentException e) {
            throw table.error("fleet", e.getMessage() + ".");
        }
    }

    /** Checks a node's id that stands under {@code key}. */
    public static NodeId node(Section table, String key, String name) {
        try {
            return new NodeId(name);
        } catch (IllegalArgumentException e) {
            throw table.error(key, e.getMessage() + ".");
        }
    }

    /** Reads the {@code prefix} of a {@code [broker]} table, less a slash at its end. Without one it is "". */
    static String prefix(Section broker) {
        String text = sendable(broker, "prefix");
        String prefix = text.endsWith("/") ? text.substring(0, text.length() - 1) : text;
        if (text.contains("+") || text.contains("#")) {
            throw broker.error("prefix", "prefix must not hold + or #. For an ACL of site/#, write \"site\".");
        }
        if (text.startsWith("$")) {
            throw broker.error("prefix", "prefix must not begin with $: brokers keep those topics for themselves.");
        }
        if (text.contains("//") || text.equals("/")) {
            throw broker.error("prefix", "prefix has an empty level. Write it as \"site\" or \"site/floor-2\".");
        }
        if (text.contains(Broker.ID)) {
            throw broker.error("prefix", "prefix must not hold {id}: the gateway and all nodes need the same one.");
        }
        return prefix;
    }

    /** Reads the {@code client_id} of a {@code [broker]} table, with any {@code {id}} still in it. Without one it is "". */
    static String clientId(Section broker) {
        String text = sendable(broker, "client_id");
        if (text.isEmpty() && broker.has("client_id")) {
            throw broker.error("client_id", "client_id is empty. Give the id that the broker expects, or remove it.");
        }
        if (text.replace(Broker.ID, "").matches(".*\\{\\w*}.*")) {
            throw broker.error("client_id", "client_id knows only {id} in braces, for the node's id or 'gateway'.");
        }
        return text;
    }

    /** Both go in the packet that opens a connection, which Paho writes, and it refuses these characters. */
    private static String sendable(Section broker, String key) {
        String text = broker.text(key, "").strip();
        if (text.length() > MAX_LENGTH) {
            throw broker.error(key, key + " is longer than " + MAX_LENGTH + " characters.");
        }
        for (int point : text.codePoints().toArray()) {
            if (Character.isISOControl(point) || point >= 0xFDD0) {
                throw broker.error(
                        key, String.format(Locale.ROOT, "%s cannot hold the character U+%04X. Remove it.", key, point));
            }
        }
        return text;
    }
}
