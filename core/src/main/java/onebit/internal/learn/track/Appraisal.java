package onebit.internal.learn.track;

import onebit.learn.Preferences;

/** What a reading is worth in the negotiation: the weighted utility, less a penalty near and under the threshold. */
final class Appraisal {
    /** The penalty begins this share of the agent's own span above its threshold. */
    private static final double MARGIN = 0.02;

    /** The penalty for each own span of shortfall, in largest spans, so that a small weight does not weaken a threshold. */
    private static final double SLOPE = 1.2;

    /** The penalty for being under the threshold at all. */
    private static final double STEP = 0.25;

    /** Three equal weights at 0 and this many deviations either side have a deviation of 1. */
    private static final double SIDE = Math.sqrt(1.5);

    private final Preferences preferences;
    private final Curve curve;
    private final double unit;

    Appraisal(Preferences preferences, Curve curve, double unit) {
        this.preferences = preferences;
        this.curve = curve;
        this.unit = unit;
    }

    boolean underThreshold(double reading, int action) {
        return !(curve.utility(reading, action) > preferences.threshold());
    }

    double plain(double reading, int action) {
        return preferences.weight() * curve.utility(reading, action) / unit;
    }

    /** Returns the expected worth of a reading that is in doubt by some deviation. */
    double worth(double reading, double deviation, int action) {
        return (worth(reading - SIDE * deviation, action)
                        + worth(reading, action)
                        + worth(reading + SIDE * deviation, action))
                / 3;
    }

    double worth(double reading, int action) {
        double utility = curve.utility(reading, action);
        double span = preferences.highest() - preferences.lowest();
        double shortfall = span > 0 ? (preferences.threshold() - utility) / span : Double.NEGATIVE_INFINITY;
        double penalty = SLOPE * Math.max(0, shortfall + MARGIN) + (shortfall >= 0 ? STEP : 0);
        return preferences.weight() * utility / unit - penalty;
    }
}
