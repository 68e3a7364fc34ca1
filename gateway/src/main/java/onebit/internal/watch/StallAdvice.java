package onebit.internal.watch;

import java.time.Duration;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import onebit.gateway.Watcher;
import onebit.mqtt.Broker;
import onebit.mqtt.Link;
import onebit.protocol.gateway.Phase;
import onebit.protocol.gateway.TrialView;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** Says once that the broker lacks TCP_NODELAY, if its measured stall is a real share of the rounds as they are played. */
public final class StallAdvice implements Watcher {
    /** A command that plays many trials has one broker for all. */
    private static final Set<Broker> NAMED =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    private static final int ROUNDS_TO_TIME = 8;

    /** A round that lasts more stalls than this is spent on its parts. */
    private static final int MOST_STALLS_A_ROUND = 8;

    private final long stallNanos;
    private final LongSupplier clock;
    private final Consumer<String> say;
    private long fromRound = -1;
    private long fromTime;
    private long checkRounds;
    private boolean said;

    /** Prepares to judge a known stall by a clock of nanoseconds. */
    public StallAdvice(Duration stall, LongSupplier clock, Consumer<String> say) {
        stallNanos = stall.toNanos();
        this.clock = clock;
        this.say = say;
    }

    /** Measures on the gateway's link, which must be connected and not yet busy with a trial. */
    public static StallAdvice measure(Link link, Broker broker) {
        return new StallAdvice(NAMED.contains(broker) ? Duration.ZERO : link.stall(), System::nanoTime, text -> {
            if (NAMED.add(broker)) {
                Logger.warn("the broker at {} {}", link.server(), text);
            }
        });
    }

    @Override
    public void checked(@Nullable Boolean steady, long rounds) {
        checkRounds = rounds;
    }

    @Override
    public void saw(TrialView view) {
        // A lone node and its gateway take turns, so no packet follows another.
        if (said || stallNanos == 0 || view.nodes().size() < 2) {
            return;
        }
        long now = clock.getAsLong();
        long round = view.rounds() + checkRounds;
        long played = round - fromRound;
        if (fromRound >= 0 && played >= ROUNDS_TO_TIME) {
            judge((now - fromTime) / played);
        }
        if (view.phase() != Phase.EXPLORING) {
            fromRound = -1;
        } else if (fromRound < 0 || played < 0 || played >= ROUNDS_TO_TIME) {
            fromRound = round;
            fromTime = now;
        }
    }

    private void judge(long roundNanos) {
        said = roundNanos >= stallNanos / 2 && roundNanos <= stallNanos * MOST_STALLS_A_ROUND;
        if (said) {
            say.accept("slows this trial: it holds packets back for " + stallNanos / 1_000_000
                    + " ms, and a round takes " + roundNanos / 1_000_000 + " ms. Put 'set_tcp_nodelay true' in"
                    + " mosquitto.conf and restart it, or turn on TCP_NODELAY in another broker or a proxy before it.");
        }
    }
}
