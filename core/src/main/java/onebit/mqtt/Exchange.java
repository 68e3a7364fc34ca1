package onebit.mqtt;

/** Publishing and subscribing, as a node's or a gateway's loop sees it. The harness puts faults in between. */
public interface Exchange {
    /** Listens to a topic, or to a filter whose last level is {@code +} or {@code #}, across reconnections. */
    void subscribe(String filter, Listener listener);

    /** Runs a task after each connection from now on, once the subscriptions stand. It must not block. */
    void onConnect(Runnable task);

    /** Sends a message, or loses it if there is no connection. It does not block. */
    void publish(String topic, byte[] payload, boolean retained);

    boolean connected();

    /** Returns how many messages were too large to take whole. */
    long oversized();

    /** Returns false while a retained message cannot be counted on to reach those who subscribe later. */
    default boolean retains() {
        return true;
    }

    /** Counts the working connections that have been lost. */
    default long losses() {
        return 0;
    }

    /** Takes messages, on the network's thread. It must not block. */
    @FunctionalInterface
    interface Listener {
        void accept(String topic, byte[] payload, boolean retained);
    }
}
