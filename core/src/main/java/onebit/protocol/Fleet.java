package onebit.protocol;

/**
 * The name that a gateway and its nodes share, and the topics under it.
 *
 * @param name of the same form as a {@link NodeId}
 */
public record Fleet(String name) {
    /** The fleet of a file that names none. */
    public static final String DEFAULT = "default";

    /** In place of a node's name, makes a topic into the filter for all nodes. */
    public static final String ANY = "+";

    public Fleet {
        NodeId.requireName(name);
    }

    /** Returns the level above all of this fleet's topics. */
    public String root() {
        return "onebit/" + name;
    }

    /** Returns the topic from the gateway to all nodes. */
    public String down() {
        return root() + "/down";
    }

    /** Returns the topic from the gateway to one node. */
    public String to(String node) {
        return root() + "/to/" + node;
    }

    /** Returns the topic from one node to the gateway. */
    public String up(String node) {
        return root() + "/up/" + node;
    }

    /** Returns the topic with a retained {@code online} or {@code offline} for a node or the gateway. */
    public String availability(String node) {
        return root() + "/availability/" + node;
    }

    /** Returns the topic of a node's opt-in telemetry, which is no part of the protocol. */
    public String telemetry(String node) {
        return root() + "/telemetry/" + node;
    }

    /** Returns the topic on which gateways notice each other. */
    public String claim() {
        return root() + "/claim";
    }

    /** Returns the MQTT client id of a node or the gateway. */
    public String clientId(String node) {
        return "onebit_" + name + "_" + node;
    }

    @Override
    public String toString() {
        return name;
    }
}
