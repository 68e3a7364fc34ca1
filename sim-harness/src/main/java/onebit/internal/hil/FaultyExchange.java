package onebit.internal.hil;

import java.util.Random;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import onebit.mqtt.Exchange;
import onebit.mqtt.Switchboard;
import onebit.sim.hil.Faults;

/** Loses, repeats and delays what arrives from a real connection. */
final class FaultyExchange extends Switchboard {
    private final Faults faults;
    private final ScheduledExecutorService later;
    private final Random random;

    FaultyExchange(Exchange line, Faults faults, ScheduledExecutorService later, long seed) {
        super(line);
        this.faults = faults;
        this.later = later;
        random = new Random(seed);
    }

    @Override
    public void subscribe(String filter, Listener listener) {
        super.subscribe(filter, (topic, payload, retained) -> {
            int copies = random.nextDouble() < faults.loss() ? 0 : random.nextDouble() < faults.duplicate() ? 2 : 1;
            for (int copy = 0; copy < copies && !later.isShutdown(); copy++) {
                long delayNanos =
                        (long) (random.nextDouble() * (double) faults.delay().toNanos());
                var unused = later.schedule(
                        () -> listener.accept(topic, payload, retained), delayNanos, TimeUnit.NANOSECONDS);
            }
        });
    }
}
