package onebit.internal.learn.track;

import java.util.Arrays;

/** Follows what an agent reads beyond its model, such as daylight or foreign interference: the <em>miss</em>. */
final class Ambient {
    /** The present miss is the median over this time. What passes in half of it, such as a person's shadow, is ignored. */
    static final long WINDOW_MILLIS = 25_000;

    static final int LEAST_READINGS = 5;

    private static final int MOST_READINGS = 32;
    private static final long HISTORY_STEP_MILLIS = 10_000;
    private static final int HISTORY_STEPS = 60;

    /** The forecast is for about this many steps ahead. */
    private static final int FORECAST_STEPS = 6;

    /** The forecast leans from the present towards the usual by at most this many typical changes. */
    private static final double REVERSION = 1.5;

    private static final int JUMP_STEPS = 4;

    /** What was missed under an own action that has been left counts for half after this time. */
    private static final double HALF_LIFE_MILLIS = 1_200_000;

    private final Series recent = new Series(MOST_READINGS);
    private final Series history = new Series(HISTORY_STEPS);
    private final double[] leftMiss;
    private final long[] leftAt;
    private final int[][] leftSetting;

    Ambient(int actions) {
        leftMiss = new double[actions];
        leftAt = new long[actions];
        leftSetting = new int[actions][];
    }

    void add(long millis, double miss) {
        recent.add(millis, miss);
        boolean due = history.size() == 0 || millis - history.time(0) >= HISTORY_STEP_MILLIS;
        if (due && known()) {
            history.add(millis, present());
        }
    }

    /** Forgets the readings so far, which no longer say what the model misses. */
    void restart() {
        recent.clear();
        history.clear();
    }

    void forgetOtherActions() {
        Arrays.fill(leftMiss, 0);
    }

    /** Remembers the miss under an own action, and starts afresh for the next. */
    void leave(int action, int[] setting, long millis) {
        if (known() && action != Cue.SAFE) {
            leftMiss[action] = present();
            leftAt[action] = millis;
            leftSetting[action] = setting;
        }
        restart();
    }

    /** Returns what is left of the miss under an own action that is not held. */
    double missUnder(int action, long millis) {
        return leftMiss[action] == 0
                ? 0
                : leftMiss[action] * StrictMath.pow(0.5, (millis - leftAt[action]) / HALF_LIFE_MILLIS);
    }

    /** Returns the setting at which that miss was seen, if there is one. */
    int[] basisUnder(int action, int[] otherwise) {
        return leftMiss[action] == 0 ? otherwise : leftSetting[action];
    }

    boolean known() {
        return recent.size() >= LEAST_READINGS;
    }

    double present() {
        return recent.size() == 0
                ? 0
                : recent.median(Math.max(LEAST_READINGS, recent.since(recent.time(0) - WINDOW_MILLIS)));
    }

    /** Returns the miss over the last few readings alone. */
    double latest() {
        return recent.median(LEAST_READINGS);
    }

    /** Returns the miss to plan for. Under passing clouds that is nearer the usual one; after a lone step it is not. */
    double forecast() {
        double present = present();
        double limit = REVERSION * volatility();
        return limit == 0
                ? present
                : present + Math.max(-limit, Math.min(limit, history.median(HISTORY_STEPS) - present));
    }

    /** Returns by how much the miss typically changes within the time that a forecast is for. */
    double volatility() {
        return history.size() < 3 * FORECAST_STEPS ? 0 : history.typicalChange(FORECAST_STEPS, HISTORY_STEPS);
    }

    /** Returns the typical change from one reading to the next. */
    double jitter() {
        return recent.typicalChange(1, MOST_READINGS);
    }

    /** Returns the change since a little more than one window ago. */
    double jump() {
        return history.size() <= JUMP_STEPS ? 0 : present() - history.value(JUMP_STEPS);
    }
}
