package onebit.internal.judge;

import onebit.learn.Preferences;
import onebit.sim.game.Problem;

/** How far an answer may fall short of the optimum through the rounding of its payoffs, and still be no miss. */
public final class Ties {
    /** Payoffs written to ten digits differ by less, and {@code race} tells nothing finer than 2^-31 of a span apart. */
    private static final double PRECISION = 1e-9;

    private Ties() {}

    /**
     * Returns the margin around these utilities' welfare. It is a share of their size or of the largest span, whichever
     * is less, so that neither a large offset nor one huge penalty makes real differences vanish.
     */
    public static double margin(Problem problem, double[] utilities) {
        double size = 0;
        double span = 0;
        for (int agent = 0; agent < utilities.length; agent++) {
            Preferences own = problem.preferences(agent);
            size += own.weight() * Math.abs(utilities[agent]);
            span = Math.max(span, own.weight() * own.highest() - own.weight() * own.lowest());
        }
        return PRECISION * Math.min(size, span);
    }
}
