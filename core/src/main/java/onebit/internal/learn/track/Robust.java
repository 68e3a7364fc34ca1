package onebit.internal.learn.track;

import java.util.Arrays;

/** Averages that a few wild values do not move. Each takes the first {@code count} values, and is 0 for none. */
final class Robust {
    /** The share of the largest values that are cut down before a typical size is taken. */
    private static final double WILD_SHARE = 0.2;

    private static final double MEDIAN_NORMAL_SIZE = 0.6745;

    private Robust() {}

    static double median(double[] values, int count) {
        if (count == 0) {
            return 0;
        }
        double[] sorted = Arrays.copyOf(values, count);
        Arrays.sort(sorted);
        return sorted[(count - 1) / 2] / 2 + sorted[count / 2] / 2;
    }

    /** Returns the deviation of a normal distribution about 0 whose median size is that of these values. */
    static double deviation(double[] values, int count) {
        double[] sizes = new double[count];
        for (int i = 0; i < count; i++) {
            sizes[i] = Math.abs(values[i]);
        }
        return median(sizes, count) / MEDIAN_NORMAL_SIZE;
    }

    /** Returns the root mean square, after the largest sizes have been cut down to the next. */
    static double size(double[] values, int count) {
        if (count == 0) {
            return 0;
        }
        double[] sizes = new double[count];
        for (int i = 0; i < count; i++) {
            sizes[i] = Math.abs(values[i]);
        }
        Arrays.sort(sizes);
        double limit = sizes[Math.max(0, count - 1 - (int) Math.ceil(WILD_SHARE * count))];
        if (limit == 0) {
            return 0;
        }
        double sum = 0;
        for (double size : sizes) {
            double share = Math.min(size, limit) / limit;
            sum += share * share;
        }
        return limit * Math.sqrt(sum / count);
    }
}
