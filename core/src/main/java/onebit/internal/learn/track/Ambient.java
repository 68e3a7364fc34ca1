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

    /** Volatility is the change over about as many steps as a setting is chosen for. */
    private static final int VOLATILITY_STEPS = 6;

    private static final int JUMP_STEPS = 4;

    /** What was missed under an own action that has been left counts for half after this time. */
    private static final double HALF_LIFE_MILLIS = 1_200_000;

    private static final double LONGEST_HALF_LIFE_MILLIS = 4 * HALF_LIFE_MILLIS;

    private final Series recent = new Series(MOST_READINGS);
    private final Series history = new Series(HISTORY_STEPS);
    private final double[] leftMiss;
    private final double[] halfLives;
    private final long[] leftAt;
    private final int[][] leftSetting;

    Ambient(int actions) {
        leftMiss = new double[actions];
        halfLives = new double[actions];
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
            double miss = present();
            // Trouble that a return has found undiminished is expected to last longer.
            boolean lasted = miss * leftMiss[action] > leftMiss[action] * leftMiss[action] / 2
                    && millis - leftAt[action] > HALF_LIFE_MILLIS / 4;
            halfLives[action] = lasted ? Math.min(2 * halfLives[action], LONGEST_HALF_LIFE_MILLIS) : HALF_LIFE_MILLIS;
            leftMiss[action] = miss;
            leftAt[action] = millis;
            leftSetting[action] = setting;
        }
        restart();
    }

    /** Returns what is left of the miss under an own action that is not held. */
    double missUnder(int action, long millis) {
        return leftMiss[action] == 0
                ? 0
                : leftMiss[action] * StrictMath.pow(0.5, (millis - leftAt[action]) / halfLives[action]);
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

    /** Returns by how much the miss typically changes in a minute. */
    double volatility() {
        return history.size() < 3 * VOLATILITY_STEPS ? 0 : history.typicalChange(VOLATILITY_STEPS, HISTORY_STEPS);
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
