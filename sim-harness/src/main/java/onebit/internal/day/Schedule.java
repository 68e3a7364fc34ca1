package onebit.internal.day;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The simulated time of a run.
 *
 * @param roundTime the time to move and read
 * @param networkTime the time of a round that neither moves nor reads
 * @param duration when the run ends, or null for one that ends with its trial
 * @param relearn whether a one-shot learner learns again when its world has changed
 */
public record Schedule(
        Duration roundTime, Duration networkTime, @Nullable Duration duration, boolean relearn) {
    public static final Duration DEFAULT_ROUND_TIME = Duration.ofMillis(200);
    public static final Duration DEFAULT_NETWORK_TIME = Duration.ofMillis(100);

    private static final Duration SHORTEST = Duration.ofNanos(1000);
    private static final Duration LONGEST = Duration.ofDays(1);

    /** One trial, at the usual times. */
    public static final Schedule ONE_TRIAL = new Schedule(DEFAULT_ROUND_TIME, DEFAULT_NETWORK_TIME, null, false);

    /** More than the first and the last look of the check take. */
    private static final long CHECK_ROUNDS = 200;

    /** Checks the times, with messages for users. */
    public Schedule {
        check("--round-time", roundTime);
        check("--network-time", networkTime);
        if (duration != null && duration.compareTo(roundTime) < 0) {
            throw new IllegalArgumentException(
                    "--duration is shorter than one round. Raise it, or lower --round-time.");
        }
        if (relearn && duration == null) {
            throw new IllegalArgumentException("--relearn needs a time in which to learn again. Add --duration 10h.");
        }
    }

    /** Returns a number of a learner's rounds that leaves time for the check for a moved world. */
    public long roundsThatFit() {
        return duration == null ? Long.MAX_VALUE : Math.max(1, (duration.dividedBy(roundTime) - CHECK_ROUNDS) * 4 / 5);
    }

    /** Returns the time in which so many of a learner's rounds fit, with that check. */
    public static Duration timeFor(long rounds, Duration roundTime) {
        return roundTime.multipliedBy((rounds * 5 + 3) / 4 + CHECK_ROUNDS);
    }

    /** Returns a time in microseconds, the unit of simulated clocks, rounded up. */
    public static long micros(Duration time) {
        return (time.toNanos() + 999) / 1000;
    }

    private static void check(String option, Duration time) {
        if (time.compareTo(SHORTEST) < 0 || time.compareTo(LONGEST) > 0) {
            throw new IllegalArgumentException(option + " must be from 0.001ms to 1d.");
        }
    }
}
