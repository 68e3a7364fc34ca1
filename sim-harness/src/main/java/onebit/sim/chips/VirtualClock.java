package onebit.sim.chips;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import onebit.hardware.BoardClock;

/** A clock that moves only when a driver sleeps on it, and then at once. */
final class VirtualClock implements BoardClock {
    private final AtomicLong nanos = new AtomicLong();
    private final List<Runnable> watchers = new CopyOnWriteArrayList<>();

    @Override
    public long nanos() {
        return nanos.get();
    }

    @Override
    public void sleep(Duration time) {
        nanos.addAndGet(time.toNanos());
        watchers.forEach(Runnable::run);
    }

    /** Runs something each time the clock has moved. */
    void watch(Runnable watcher) {
        watchers.add(watcher);
    }
}
