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

    private static final int LEAST_MOVES = 4;
    private static final int MOST_MOVES = 64;

    final int stamp;

    private final List<double[]> ladders = new ArrayList<>();
    private int top;
    private int lastRung = MOST_RUNGS;

    LagGauge(int stamp) {
        this.stamp = stamp;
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
