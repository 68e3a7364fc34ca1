package onebit.mqtt;

import onebit.config.Section;
import onebit.protocol.Fleet;
import onebit.protocol.NodeId;

/** Reads the names that become topic levels from a file, with the place of any that will not do. */
public final class Names {
    private Names() {}

    /** Reads the optional key {@code fleet}. */
    public static Fleet fleet(Section table) {
        try {
            return new Fleet(table.text("fleet", Fleet.DEFAULT));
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
}
