package onebit.internal.learn.steady;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * What one node read at one reference in the first look. Each pass gives a level of its own, and a later reading may agree
 * with any of them: so a pass that was disturbed raises no alarm.
 */
final class Baseline {
    /** Two normal readings differ by less than {@link #DIFFERENCE_IN_DEVIATIONS} this often. */
    private static final double QUANTILE = 0.6;

    private static final double DIFFERENCE_IN_DEVIATIONS = 1.19;
    /** A reading this many standard deviations from a level is no part of it. */
    private static final double OUTLIER = 3;

    private final double noise;
    private final double[] levels;

    /** Takes each pass's readings, in order of size and at least one each, and the least noise to assume. */
    Baseline(double[][] passes, double leastNoise) {
        noise = Math.max(leastNoise, noiseOf(passes));
        levels = Arrays.stream(passes)
                .mapToDouble(pass -> meanNear(pass[pass.length / 2], passes))
                .toArray();
    }

    /** Returns the standard deviation of a reading, from the differences within each pass; a few wild ones do not count. */
    static double noiseOf(double[][] passes) {
        DoubleStream.Builder differences = DoubleStream.builder();
        for (double[] pass : passes) {
            for (int i = 0; i < pass.length; i++) {
                for (int j = 0; j < i; j++) {
                    differences.add(pass[i] - pass[j]);
                }
            }
        }
        double[] sorted = differences.build().sorted().toArray();
        return sorted.length == 0 ? 0 : sorted[(int) (QUANTILE * sorted.length)] / DIFFERENCE_IN_DEVIATIONS;
    }

    double noise() {
        return noise;
    }

    double level() {
        return levels[levels.length - 1];
    }

    /** Returns the greatest distance from one of its levels to one of another's. */
    double distanceTo(Baseline other) {
        double distance = 0;
        for (double level : levels) {
            for (double otherLevel : other.levels) {
                distance = Math.max(distance, Math.abs(level - otherLevel));
            }
        }
        return distance;
    }

    /**
     * Returns whether four in five of the readings lie about one level, with their mean within the margin of it. A lagging
     * sensor that only passes through the level does not stay that long.
     */
    boolean agrees(double[] readings, double margin) {
        for (double level : levels) {
            int near = 0;
            double sum = 0;
            for (double reading : readings) {
                if (Math.abs(reading - level) <= margin + OUTLIER * noise) {
                    near++;
                    sum += reading - level;
                }
            }
            if (5 * near >= 4 * readings.length && Math.abs(sum) <= margin * near) {
                return true;
            }
        }
        return false;
    }

    private double meanNear(double median, double[][] passes) {
        return Arrays.stream(passes)
                .flatMapToDouble(Arrays::stream)
                .filter(reading -> Math.abs(reading - median) <= OUTLIER * noise)
                .average()
                .orElse(median);
    }
}
