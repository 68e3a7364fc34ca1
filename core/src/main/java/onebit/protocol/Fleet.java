package onebit.protocol;

/**
 * The name that a gateway and its nodes share, and the topics under it.
 *
 * @param name of the same form as a {@link NodeId}
 * @param prefix the levels above all of its topics, with no slash at the end, or "" for none
 */
public record Fleet(String name, String prefix) {
    /** The fleet of a file that names none. */
    public static final String DEFAULT = "default";

    /** In place of a node's name, makes a topic into the filter for all nodes. */
    public static final String ANY = "+";

    public Fleet {
        NodeId.requireName(name);
    }

    public Fleet(String name) {
        this(name, "");
    }

    /** Returns one of onebit's own topics as it stands under the prefix. */
    public String prefixed(String topic) {
        return prefix.isEmpty() ? topic : prefix + "/" + topic;
    }

    /** Returns the level above all of this fleet's topics. */
    public String root() {
        return prefixed("onebit/" + name);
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

    /** Returns the MQTT client id of a node or the gateway whose file sets none. */
    public String clientId(String node) {
        return "onebit_" + name + "_" + node;
    }

    @Override
    public String toString() {
        return name;
    }
}
