package onebit.sim.theory;

import onebit.learn.Preferences;
import onebit.learn.Scale;

/** The probability that one agent sends a 1 when its reading carries Gaussian noise, in closed form. */
record NoisyBit(Preferences agent, Scale scale, double noise, double logEpsilon) {
    /** Beyond this many deviations, a tail is less than the rounding of the rest. */
    private static final double WHOLE = 8.5;

    /** Beyond this many deviations, a continued fraction gives the tail to rounding, and does not underflow. */
    private static final double FAR = 4;

    private static final int FRACTION_DEPTH = 32;

    /**
     * Returns the logarithm of the probability at a true utility. In deviations of the noise, the coin counts from the
     * threshold on and is certain once the scaled reading reaches 1. In between it is exponential in the noise, which
     * shifts the normal density.
     */
    double logChance(double utility) {
        double shortfall = 1 - scale.apply(agent, utility);
        double deviation = scale.factor() * agent.weight() * noise;
        double threshold = (agent.threshold() - utility) / noise;
        double certain = shortfall / deviation;
        if (threshold >= certain) {
            return logTail(threshold);
        }
        double shift = -logEpsilon * deviation;
        double tossed = shortfall * logEpsilon + shift * shift / 2 + logBetween(threshold - shift, certain - shift);
        double sure = logTail(certain);
        if (!(tossed > Double.NEGATIVE_INFINITY) || shift > 1e6) {
            // Under noise a million times the scale, the squares above cancel to nothing, and so does the term.
            return sure;
        }
        return Math.min(0, Math.max(tossed, sure) + Math.log1p(Math.exp(-Math.abs(tossed - sure))));
    }

    private static double logBetween(double low, double high) {
        if (high < -low) {
            return logBetween(-high, -low);
        }
        double fromLow = logTail(low);
        return fromLow + Math.log1p(-Math.exp(logTail(high) - fromLow));
    }

    /** Returns the logarithm of the probability that a standard normal deviate exceeds a value. */
    private static double logTail(double value) {
        if (value < -FAR) {
            return value < -WHOLE ? 0 : -Math.exp(logTail(-value));
        }
        if (value <= FAR) {
            // The library's erfc is several times slower, and this is called for every payoff at every ε.
            double sum = value;
            double term = value;
            for (int odd = 3; Math.abs(term) > 1e-17 * Math.abs(sum); odd += 2) {
                term *= value * value / odd;
                sum += term;
            }
            return Math.log(0.5 - sum * Math.exp(-value * value / 2) / Math.sqrt(2 * Math.PI));
        }
        double fraction = value;
        for (int term = value > 2 * WHOLE ? FRACTION_DEPTH / 4 : FRACTION_DEPTH; term > 0; term--) {
            fraction = value + term / fraction;
        }
        return -value * value / 2 - Math.log(fraction * Math.sqrt(2 * Math.PI));
    }
}
