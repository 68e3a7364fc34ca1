package onebit.internal.protocol;

import java.time.Duration;

/** Lets something happen a few times in a row, and in the long run once in a given time. Times are nanoseconds. */
public final class Ration {
    private final long gapNanos;
    private final long slackNanos;
    private long due;

    /** Starts a ration whose first use may come at {@code firstAt}, and which saves up to {@code burst} uses. */
    public Ration(Duration gap, int burst, long firstAt) {
        gapNanos = gap.toNanos();
        slackNanos = (burst - 1) * gapNanos;
        due = firstAt;
    }

    /** Returns from when on it may be used. */
    public long due() {
        return due;
    }

    /** Uses it if it may be used, and returns whether it did. */
    public boolean take(long now) {
        if (now < due) {
            return false;
        }
        due = Math.max(due, now - slackNanos) + gapNanos;
        return true;
    }

    /** Gives back all that it can save. */
    public void refill(long now) {
        due = now - slackNanos;
    }
}
