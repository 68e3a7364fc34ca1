package onebit.internal.learn.track;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Tells from several moves, each followed by a ladder of readings, which rungs were still on their way. */
final class LagGauge {
    static final int MOST_RUNGS = 16;

    /** A reading has arrived if no more than this share of its change is still to come. */
    private static final double ARRIVED = 0.04;

    /** By how many standard errors a lone node must find the share above 0. */
    private static final double SURE = 2.5;

    private static final int LEAST_HELD = 2;
    private static final int MOST_EXTENSIONS = 2;
    private static final int LEAST_MOVES = 4;
    private static final int MOST_MOVES = 64;

    final int stamp;

    private final List<double[]> ladders = new ArrayList<>();
    private int top;
    private int lastRung = MOST_RUNGS;

    private final int extensions;
    private boolean askedForLonger;

    LagGauge(int stamp, int extensions) {
        this.stamp = stamp;
        this.extensions = extensions;
    }

    /** Returns the gauge for the test that a stamp names: this one, or its successor. */
    LagGauge named(int next) {
        return next == stamp ? this : new LagGauge(next, askedForLonger ? extensions + 1 : 0);
    }

    void add(int rung, double reading) {
        if (rung >= MOST_RUNGS || ladders.size() == MOST_MOVES) {
            return;
        }
        if (rung <= lastRung) {
            double[] ladder = new double[MOST_RUNGS];
            Arrays.fill(ladder, Double.NaN);
            ladders.add(ladder);
        }
        ladders.get(ladders.size() - 1)[rung] = reading;
        lastRung = rung;
        top = Math.max(top, rung);
    }

    /**
     * Returns whether what came after a rung was a clear share of each move's whole change. Any one node can slow the
     * whole fleet, so it must be the surer the more seats there are.
     */
    boolean lagged(int rung, int seats) {
        if (rung < top && unreported(rung)) {
            return true;
        }
        double[] whole = new double[ladders.size()];
        double[] late = new double[ladders.size()];
        int count = 0;
        for (int move = 1; move < ladders.size() && rung < top; move++) {
            whole[count] = ladders.get(move)[top] - ladders.get(move - 1)[top];
            late[count] = ladders.get(move)[top] - ladders.get(move)[rung];
            count += Double.isNaN(whole[count] + late[count]) ? 0 : 1;
        }
        if (count < LEAST_MOVES) {
            return false;
        }
        double share = medianShare(late, whole, count);
        for (int move = 0; move < count; move++) {
            late[move] -= share * whole[move];
        }
        double error = Robust.size(late, count) / Robust.size(whole, count) / Math.sqrt(count - 2.0);
        return share > ARRIVED && share > (SURE + StrictMath.log(seats)) * error;
    }

    /**
     * Returns whether a sensor that reports only now and then may not have done so by a rung. Its readings are either old
     * or new, so no share describes them. It needs a rung more than the latest that was old. If many moves never showed, it
     * needs a longer ladder, but not for ever, since those moves may have no effect on it.
     */
    private boolean unreported(int rung) {
        int unshown = 0;
        for (int move = 1; move < ladders.size(); move++) {
            unshown += ladders.get(move)[top] == ladders.get(move - 1)[top] ? 1 : 0;
        }
        boolean mostlyUnshown = 2 * unshown > ladders.size();
        if (shownAfter(0) < (mostlyUnshown ? 1 : LEAST_HELD)) {
            return false;
        }
        askedForLonger |= extensions < MOST_EXTENSIONS && 3 * unshown > ladders.size();
        return askedForLonger || shownAfter(Math.max(0, rung - 1)) > 0;
    }

    /** Returns after how many moves a rung still had the very reading of before, and the top a clearly new one. */
    private int shownAfter(int rung) {
        double[] changes = new double[ladders.size()];
        int count = 0;
        for (int move = 1; move < ladders.size(); move++) {
            changes[count] = ladders.get(move)[top] - ladders.get(move - 1)[top];
            count += Math.abs(changes[count]) > 0 ? 1 : 0;
        }
        double clear = Robust.deviation(changes, count) / 4;
        int late = 0;
        for (int move = 1; move < ladders.size(); move++) {
            double before = ladders.get(move - 1)[top];
            late += (ladders.get(move)[rung] == before && Math.abs(ladders.get(move)[top] - before) > clear) ? 1 : 0;
        }
        return late;
    }

    /** Returns the median of part / whole, each weighted by the size of its whole. */
    private static double medianShare(double[] parts, double[] wholes, int count) {
        double best = 0;
        double leastMiss = Double.POSITIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            double share = parts[i] / wholes[i];
            double miss = 0;
            for (int other = 0; other < count; other++) {
                miss += Math.abs(parts[other] - share * wholes[other]);
            }
            if (miss < leastMiss) {
                leastMiss = miss;
                best = share;
            }
        }
        return best;
    }
}
