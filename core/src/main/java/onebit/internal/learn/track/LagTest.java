package onebit.internal.learn.track;

import java.util.function.Supplier;

/**
 * Finds how long the fleet must hold a setting before its readings can be trusted. Each of a few moves is followed by a
 * ladder of readings, ever further apart. The hold is the time to the first rung that no node finds still on its way.
 */
final class LagTest {
    static final int MOVES = 9;

    private static final int LEAST_RUNGS = 3;
    private static final long FIRST_LADDER_MILLIS = 3_000;
    private static final long LONGEST_LADDER_MILLIS = 300_000;
    private static final int LADDER_GROWTH = 4;
    private static final long FIRST_WAIT_MILLIS = 100;

    private final Dialogue dialogue;
    private final Supplier<int[]> settings;
    private final long[] reachedAfter = new long[LagGauge.MOST_RUNGS];
    private long ladderMillis = FIRST_LADDER_MILLIS;
    private int stamp;
    private int moves;

    /** The number of rungs, once the first ladder has shown how many span the time. */
    private int rungs;

    private long footAt;
    private boolean done;

    LagTest(Dialogue dialogue, Supplier<int[]> settings) {
        this.dialogue = dialogue;
        this.settings = settings;
        stamp = dialogue.stamp();
    }

    /** Returns how long a first ladder takes above its foot, if a reading takes so many seconds. */
    static double firstLadderSeconds(double reading) {
        double seconds = 0;
        for (int rung = 1; rung < LagGauge.MOST_RUNGS; rung++) {
            seconds += reading + FIRST_WAIT_MILLIS * (rung - 1) / 1000.0;
            if (rung + 1 >= LEAST_RUNGS && 1000 * seconds >= FIRST_LADDER_MILLIS) {
                break;
            }
        }
        return seconds;
    }

    /** Returns a name that changes when the test begins again with longer ladders. */
    int stamp() {
        return stamp;
    }

    boolean done() {
        return done;
    }

    /** Plays one move with its ladder, and judges after the last. */
    void step(Runnable then) {
        dialogue.sense(settings.get(), 0, Query.of(Topic.RUNG, stamp, 0), bits -> {
            footAt = dialogue.millis();
            climb(1, then);
        });
    }

    private void climb(int rung, Runnable then) {
        if (!dialogue.mayProbe()) {
            then.run();
            return;
        }
        // Longer ladders begin with longer waits, so that their rungs suffice.
        long wait = FIRST_WAIT_MILLIS * (ladderMillis / FIRST_LADDER_MILLIS) * (rung - 1);
        dialogue.sense(dialogue.held(), wait, Query.of(Topic.RUNG, stamp, rung), bits -> {
            reachedAfter[rung] = dialogue.millis() - footAt;
            if (rungs == 0
                    && rung + 1 >= LEAST_RUNGS
                    && (reachedAfter[rung] >= ladderMillis || rung + 1 == LagGauge.MOST_RUNGS)) {
                rungs = rung + 1;
            }
            if (rung + 1 != rungs) {
                climb(rung + 1, then);
            } else if (++moves < MOVES) {
                then.run();
            } else {
                dialogue.think(Query.of(Topic.PASS), ignored -> judge(0, then));
            }
        });
    }

    private void judge(int rung, Runnable then) {
        dialogue.think(Query.of(Topic.LAGGED, stamp, rung), lagged -> {
            if (!lagged.isEmpty() && rung + 2 < rungs) {
                judge(rung + 1, then);
                return;
            }
            if (!lagged.isEmpty() && ladderMillis < LONGEST_LADDER_MILLIS) {
                ladderMillis *= LADDER_GROWTH;
                stamp = dialogue.stamp();
                moves = 0;
                rungs = 0;
            } else {
                done = true;
                long hold = reachedAfter[lagged.isEmpty() ? rung : rung + 1];
                dialogue.accord.holdMillis = (int) Math.min(hold, 4 * LONGEST_LADDER_MILLIS);
                dialogue.accord.changed();
            }
            then.run();
        });
    }
}
