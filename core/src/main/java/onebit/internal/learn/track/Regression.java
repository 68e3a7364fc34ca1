package onebit.internal.learn.track;

import java.util.Arrays;

/**
 * Fits one form to a log of probes by coordinate descent, reweighting the probes so that wild readings do not count.
 *
 * <p>A plain sum is fitted to the changes from one probe to the next, in which a drifting ambient cancels. Each seat's
 * coefficients are shrunk by as much as the probes leave in doubt, so that distant seats add no noise. A sum of powers
 * is fitted to the readings in dB, with a barrier that keeps each power about as far from 0 as it is in doubt.
 */
final class Regression {
    /** Every so many probes, one is kept back to test the fit. */
    private static final int TEST_EVERY = 4;

    private static final int PLAIN_PASSES = 12;
    private static final int POWER_PASSES = 30;
    private static final int SWEEPS_PER_PASS = 4;

    /** A miss of this many typical misses has half the weight. */
    private static final double HALF_WEIGHT_AT = 3;

    private static final double FIRST_SHRINKAGE = 0.02;
    private static final double MOST_SHRINKAGE = 1e4;
    private static final double FIRST_SHARE = 0.2;
    private static final double LEAST_POWER = 1e-12;
    private static final double BARRIER = 0.05;

    /** One pass asks a sum of powers to fall or rise by at most these shares, within which its logarithm is near linear. */
    private static final double DEEPEST_FALL = 0.9;

    private static final double STEEPEST_RISE = 3;

    private final Form form;
    private final ProbeLog log;
    private final boolean plain;
    private final TermMatrix matrix;
    private final double centre;
    private final double unit;
    private final double leastMiss;
    private final double[] coefficients;
    private final double[] shrinkage;
    private final double[] information;
    private final double[] importance;
    private final double[] misses;
    private final double[] sums;
    private final double[] wanted;
    private double freedom;

    Regression(Form form, ProbeLog log, double spread, double noise) {
        this.form = form;
        this.log = log;
        plain = form.blend == Blend.PLAIN;
        matrix = new TermMatrix(form, log, plain);
        centre = log.medianReading();
        unit = plain && spread > 0 ? spread : 1;
        leastMiss = Math.max(noise / 2 / unit, 1e-4 * (spread > 0 ? spread / unit : 1));
        coefficients = new double[form.coefficients()];
        shrinkage = new double[form.seats + 1];
        Arrays.fill(shrinkage, Double.NaN);
        information = new double[coefficients.length];
        importance = new double[log.size()];
        misses = new double[log.size()];
        sums = new double[log.size()];
        wanted = new double[log.size()];
        for (int probe = 0; probe < sums.length && !plain; probe++) {
            sums[probe] = keptBack(probe) ? Double.POSITIVE_INFINITY : form.blend.sum(log.reading(probe) - centre);
        }
        // No power exceeds a sum that it is part of, and powers differ by too many orders to start them all alike.
        for (int i = 0; i < coefficients.length && !plain; i++) {
            double bound = matrix.secondLeast(i, sums);
            coefficients[i] = Math.max(LEAST_POWER, FIRST_SHARE * (Double.isFinite(bound) ? bound : 1));
        }
    }

    /** Fits all but the test probes, and returns the typical miss of the change at those. */
    double test() {
        fit(plain ? PLAIN_PASSES : POWER_PASSES, true);
        double[] tested = new double[log.size()];
        int count = 0;
        for (int probe = 0; probe < log.size(); probe++) {
            if (isTest(probe) && log.follows(probe) && !log.repeats(probe)) {
                tested[count++] = plain ? misses[probe] : misses[probe] - misses[probe - 1];
            }
        }
        return unit * Robust.size(tested, count);
    }

    /** Goes on from {@link #test} to fit every probe. */
    ReadingModel finish(Accuracy accuracy) {
        fit((plain ? PLAIN_PASSES : POWER_PASSES) / 2, false);
        double[] scaled = coefficients.clone();
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] *= unit;
        }
        return new ReadingModel(form, scaled, centre, accuracy);
    }

    /** Returns about how many coefficients the probes have had to settle. */
    double freedom() {
        return freedom;
    }

    /** A change in dB is tested on two readings, so both are kept back. */
    private boolean keptBack(int probe) {
        return plain ? isTest(probe) : probe % (2 * TEST_EVERY) == 1 || probe % (2 * TEST_EVERY) == 2;
    }

    private boolean isTest(int probe) {
        return probe % (plain ? TEST_EVERY : 2 * TEST_EVERY) == 2;
    }

    private void fit(int passes, boolean testing) {
        for (int pass = 0; pass < passes; pass++) {
            measureMisses();
            double variance = weigh(testing, testing && pass < passes / 2);
            shrink(variance);
            for (int sweep = 0; sweep < SWEEPS_PER_PASS; sweep++) {
                for (int seat = 0; seat <= form.seats; seat++) {
                    for (int i = form.first(seat); i < form.first(seat + 1); i++) {
                        descend(i, shrinkage[seat], variance);
                    }
                }
            }
        }
        measureMisses();
    }

    private void measureMisses() {
        Arrays.fill(sums, 0);
        for (int i = 0; i < coefficients.length; i++) {
            matrix.add(i, coefficients[i], sums);
        }
        for (int probe = 0; probe < sums.length; probe++) {
            misses[probe] = !plain
                    ? log.reading(probe) - centre - form.blend.reading(sums[probe])
                    : log.follows(probe) ? (log.reading(probe) - log.reading(probe - 1)) / unit - sums[probe] : 0;
        }
    }

    /** Sets each probe's importance and the change that it wants of its sum, and returns the variance at importance 1. */
    private double weigh(boolean testing, boolean gently) {
        int count = 0;
        for (int probe = 0; probe < sums.length; probe++) {
            boolean counts = (!plain || log.follows(probe)) && !(testing && keptBack(probe));
            importance[probe] = counts ? 1 : 0;
            if (counts) {
                wanted[count++] = misses[probe];
            }
        }
        // A fit follows its own probes more closely than it would others.
        double typical = Math.max(
                leastMiss,
                Robust.deviation(wanted, count) / Math.sqrt(Math.max(0.1, 1 - freedom / Math.max(1, count))));
        for (int probe = 0; probe < sums.length; probe++) {
            double wildness = misses[probe] / (HALF_WEIGHT_AT * typical);
            importance[probe] /= gently ? Math.sqrt(1 + 9 * wildness * wildness) : 1 + wildness * wildness;
            if (plain) {
                wanted[probe] = misses[probe];
            } else {
                double share = form.blend.sign * misses[probe] / Blend.DECIBELS_PER_NEPER;
                wanted[probe] = sums[probe] * Math.max(-DEEPEST_FALL, Math.min(STEEPEST_RISE, share));
                importance[probe] /= sums[probe] * sums[probe];
            }
            if (!(importance[probe] > 0)) {
                importance[probe] = 0;
                wanted[probe] = 0;
            }
        }
        double deviation = plain ? typical : typical / Blend.DECIBELS_PER_NEPER;
        return deviation * deviation;
    }

    /** Chooses each seat's shrinkage by MacKay's rule: the variance, times its settled coefficients, over their squares. */
    private void shrink(double variance) {
        freedom = 0;
        for (int seat = 0; seat <= form.seats; seat++) {
            double most = 0;
            double squares = 0;
            double settled = 0;
            for (int i = form.first(seat); i < form.first(seat + 1); i++) {
                information[i] = matrix.information(i, importance);
                most = Math.max(most, information[i]);
                double square = coefficients[i] * coefficients[i];
                squares += square;
                if (information[i] > 0) {
                    settled += plain
                            ? information[i] / (information[i] + shrinkage[seat])
                            : Math.min(1, square * information[i] / variance);
                }
            }
            if (!plain) {
                shrinkage[seat] = 0;
            } else if (Double.isNaN(shrinkage[seat])) {
                shrinkage[seat] = FIRST_SHRINKAGE * most;
                settled = 0;
            } else {
                shrinkage[seat] =
                        Math.min(MOST_SHRINKAGE * most, variance * settled / Math.max(squares, Double.MIN_NORMAL));
            }
            freedom += settled;
        }
    }

    private void descend(int i, double shrink, double variance) {
        if (information[i] == 0) {
            return;
        }
        double best =
                (matrix.pull(i, importance, wanted) + information[i] * coefficients[i]) / (information[i] + shrink);
        if (!plain) {
            double doubt = BARRIER * variance / information[i];
            double root = Math.sqrt(best * best + 4 * doubt);
            best = best > 0 ? (best + root) / 2 : 2 * doubt / (root - best);
        }
        matrix.add(i, coefficients[i] - best, wanted);
        coefficients[i] = best;
    }
}
