package onebit.protocol.node;

/** A sensor or an actuator failed. */
public final class PartFailure extends Exception {
    private static final long serialVersionUID = 1;

    private final String summary;

    /**
     * Describes a failure.
     *
     * @param summary what the gateway is told: it names the part, and holds no reading and no action
     * @param detail the cause and the cure, which stay in the node's own log
     */
    public PartFailure(String summary, String detail) {
        super(summary + ": " + detail);
        this.summary = summary;
    }

    public String summary() {
        return summary;
    }
}
