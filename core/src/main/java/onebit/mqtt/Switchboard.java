package onebit.mqtt;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** An exchange whose listeners can all be removed, so that one loop after another can use the same connection. */
public class Switchboard implements Exchange {
    private final Exchange line;
    private final Map<String, List<Listener>> listeners = new ConcurrentHashMap<>();
    private final List<Runnable> onConnect = new CopyOnWriteArrayList<>();

    public Switchboard(Exchange line) {
        this.line = line;
        List<Runnable> tasks = onConnect;
        line.onConnect(() -> tasks.forEach(Runnable::run));
    }

    /** Removes every listener. */
    public final void unplug() {
        listeners.values().forEach(List::clear);
        onConnect.clear();
    }

    @Override
    public void subscribe(String filter, Listener listener) {
        List<Listener> fresh = new CopyOnWriteArrayList<>(List.of(listener));
        List<Listener> known = listeners.putIfAbsent(filter, fresh);
        if (known != null) {
            known.add(listener);
        } else {
            line.subscribe(
                    filter, (topic, payload, retained) -> fresh.forEach(one -> one.accept(topic, payload, retained)));
        }
    }

    @Override
    public final void onConnect(Runnable task) {
        onConnect.add(task);
    }

    @Override
    public void publish(String topic, byte[] payload, boolean retained) {
        line.publish(topic, payload, retained);
    }

    @Override
    public final boolean connected() {
        return line.connected();
    }

    @Override
    public final long oversized() {
        return line.oversized();
    }

    @Override
    public final boolean retains() {
        return line.retains();
    }

    @Override
    public final long losses() {
        return line.losses();
    }
}
