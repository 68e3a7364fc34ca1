package onebit.learn;

/**
 * The temperature. It is a falling share of what a move typically changes, as the surveys report it, so neither the
 * units of a game nor its stated bounds matter.
 */
final class ClimbHeat {
    private static final double HOT = 0.3;
    private static final double COLD = 0.05;

    /** With fewer tries of each move than this in the whole budget, a start at full heat would never settle. */
    private static final double AMPLE_SWEEPS = 100;

    /** How far a mover's own scale may be from the fleet's before it gets a temperature of its own. */
    private static final double LEEWAY = 2;

    private static final int WINDOW = 16;

    private final double[] scales;
    private final int[] counts;
    private double logSum;
    private int known;
    private double typical;
    private double share = HOT;
    private boolean quenched;

    ClimbHeat(int agents) {
        scales = new double[agents];
        counts = new int[agents];
    }

    /** Takes in the change of welfare that a move drawn without prejudice brought. */
    void observe(int mover, double change) {
        if (change == 0) {
            return;
        }
        if (counts[mover] == 0) {
            known++;
        } else {
            logSum -= StrictMath.log(scales[mover]);
        }
        counts[mover] = Math.min(WINDOW, counts[mover] + 1);
        scales[mover] += (Math.abs(change) - scales[mover]) / counts[mover];
        logSum += StrictMath.log(scales[mover]);
        typical = StrictMath.exp(logSum / known);
    }

    /**
     * Sets the temperature.
     *
     * @param progress the share of the annealing that is done; from 1 on, no loss is accepted
     * @param sweeps how often the budget allows each move to be tried
     */
    void cool(double progress, double sweeps) {
        quenched = progress >= 1;
        double start = Math.max(COLD, HOT * Math.min(1, Math.sqrt(sweeps / AMPLE_SWEEPS)));
        share = start * StrictMath.pow(COLD / start, Math.min(1, progress));
        if (quenched) {
            share *= 0.3;
        }
    }

    /** Returns the size of a typical move's change of welfare, or 0 while none has been seen. */
    double typical() {
        return typical;
    }

    /** Returns the same for one mover. */
    double scale(int mover) {
        return counts[mover] == 0
                ? typical
                : Math.max(scales[mover] / LEEWAY, Math.min(typical, scales[mover] * LEEWAY));
    }

    /** Returns the fleet's temperature, which is also the error that a comparison can afford. */
    double temperature() {
        return share * typical;
    }

    double temperature(int mover) {
        return share * scale(mover);
    }

    /** Returns the change that a move must exceed to be kept. Drawing it first lets a comparison end early. */
    double bar(int mover, double uniform) {
        return quenched ? 0 : temperature(mover) * StrictMath.log(1 - uniform);
    }
}
