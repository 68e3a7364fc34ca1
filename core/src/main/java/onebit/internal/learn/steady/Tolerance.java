package onebit.internal.learn.steady;

import java.util.function.DoubleUnaryOperator;

/** Works out how far a node's reading may shift before that matters to its utility, in the sensor's own units. */
final class Tolerance {
    /** A shift matters if it is worth this share of the span of utility. */
    private static final double SHARE = 0.05;
    /** Where the actions themselves change the reading by little, a shift matters from this share on. */
    private static final double LEAST_SHARE = 0.01;

    private static final double ROUNDING = 1e-9;
    private static final int STEPS = 64;
    private static final int MOST_DOUBLINGS = 100;

    private Tolerance() {}

    /**
     * Returns the shift that is no movement.
     *
     * @param level a reading that the node has had
     * @param contrast how far apart its readings at the two references are
     */
    static double of(DoubleUnaryOperator utility, double span, double level, double contrast) {
        double rounding = ROUNDING * Math.abs(level);
        double slope = slope(utility, span, level, Math.max(contrast, level == 0 ? 1e-18 : rounding));
        if (!(slope > 0 && span > 0)) {
            return Math.max(rounding, SHARE * contrast);
        }
        double whole = span / slope;
        double shift = Math.max(LEAST_SHARE * whole, Math.min(SHARE * whole, contrast / 2));
        // A curve with a step in it has no slope to go by.
        return Math.max(shift, Math.max(rounding, LEAST_SHARE * contrast));
    }

    /**
     * Returns the curve's slope where it does change, or 0 if it is flat. A reference may lie where the curve is flat, as a dark
     * room does, so the search widens until it has seen a quarter of the span.
     */
    private static double slope(DoubleUnaryOperator utility, double span, double level, double firstReach) {
        double mostChange = 0;
        double slope = 0;
        double reach = firstReach;
        for (int doubling = 0; doubling < MOST_DOUBLINGS && mostChange < span / 4; doubling++, reach *= 2) {
            double step = 2 * reach / STEPS;
            double change = 0;
            double squares = 0;
            double before = utility.applyAsDouble(level - reach);
            for (int i = 1; i <= STEPS; i++) {
                double after = utility.applyAsDouble(level - reach + i * step);
                double rise = Math.abs(after - before);
                if (Double.isFinite(rise)) {
                    change += rise;
                    squares += rise * rise;
                }
                before = after;
            }
            if (change > 1.1 * mostChange) {
                mostChange = change;
                slope = squares / change / step;
            }
        }
        return slope;
    }
}
