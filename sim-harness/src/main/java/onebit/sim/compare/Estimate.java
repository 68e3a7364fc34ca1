package onebit.sim.compare;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.statistics.descriptive.Variance;
import org.apache.commons.statistics.distribution.TDistribution;

/** A mean with its 95% confidence interval. One value gives no interval, and then both ends are NaN. */
public record Estimate(double mean, double low, double high) {
    private static final double QUANTILE = 0.975;
    private static final double NORMAL_QUANTILE = 1.959964;

    /** Returns the mean with Student's interval, unless there is no value or one has overflowed. */
    public static Optional<Estimate> ofMean(double[] values) {
        if (values.length == 0 || !Arrays.stream(values).allMatch(Double::isFinite)) {
            return Optional.empty();
        }
        if (values.length == 1) {
            return Optional.of(new Estimate(values[0], Double.NaN, Double.NaN));
        }
        // Payoffs may be so large that their squares overflow. Scaling by a power of two rounds nothing.
        int exponent = Arrays.stream(values).mapToInt(Math::getExponent).max().orElseThrow();
        double[] scaled =
                Arrays.stream(values).map(value -> Math.scalb(value, -exponent)).toArray();
        double mean = mean(scaled);
        double reach = TDistribution.of(values.length - 1).inverseCumulativeProbability(QUANTILE)
                * Math.sqrt(Variance.of(scaled).getAsDouble() / values.length);
        return Optional.of(new Estimate(
                Math.scalb(mean, exponent), Math.scalb(mean - reach, exponent), Math.scalb(mean + reach, exponent)));
    }

    /**
     * Returns a plain mean, corrected by the mean of its residuals. JSON shows every digit of a seeded result, and
     * compensated sums, a library's or a stream's, would change the last.
     */
    private static double mean(double[] values) {
        double rough = Arrays.stream(values).reduce(0, Double::sum) / values.length;
        return rough + Arrays.stream(values).map(value -> value - rough).reduce(0, Double::sum) / values.length;
    }

    /** Returns a share with Wilson's interval, which stays honest at none and at all. */
    public static Estimate ofShare(long hits, int trials) {
        double share = (double) hits / trials;
        double pull = NORMAL_QUANTILE * NORMAL_QUANTILE / trials;
        double centre = (share + pull / 2) / (1 + pull);
        double reach = Math.sqrt(pull * share * (1 - share) + pull * pull / 4) / (1 + pull);
        return new Estimate(share, hits == 0 ? 0 : centre - reach, hits == trials ? 1 : centre + reach);
    }
}
