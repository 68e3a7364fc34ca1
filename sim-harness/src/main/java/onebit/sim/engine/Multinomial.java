package onebit.sim.engine;

import java.util.Arrays;

/** Shares a number of trials among outcomes in proportion to their weights. It is immutable. */
final class Multinomial {
    /** With fewer than one trial left for this many outcomes, placing them one by one is quicker than a draw each. */
    private static final int SPARSE = 8;

    private final double[] weights;

    /** The sum of the weights from each outcome on. */
    private final double[] rest;

    /** Takes over the weights. A draw is quickest if the greatest come first. */
    Multinomial(double[] weights) {
        this.weights = weights;
        rest = new double[weights.length + 1];
        for (int outcome = weights.length - 1; outcome >= 0; outcome--) {
            rest[outcome] = rest[outcome + 1] + weights[outcome];
        }
    }

    /** Reports once each outcome that came up, with its count. */
    void draw(long trials, Binomial random, Tally tally) {
        long left = trials;
        int outcome = 0;
        for (; left > 0 && left >= (weights.length - outcome) / SPARSE; outcome++) {
            if (tally.satisfied(left * (weights[outcome] / rest[outcome]))) {
                return;
            }
            long count = random.draw(left, weights[outcome], rest[outcome + 1]);
            if (count > 0) {
                tally.add(outcome, count);
                left -= count;
            }
        }
        int[] singles = new int[(int) left];
        for (int single = 0; single < singles.length; single++) {
            singles[single] = find(outcome, random.uniform() * rest[outcome]);
        }
        Arrays.sort(singles);
        int start = 0;
        for (int end = 1; end <= singles.length; end++) {
            if (end == singles.length || singles[end] != singles[start]) {
                tally.add(singles[start], end - start);
                start = end;
            }
        }
    }

    /** Returns the last outcome whose weight and those after it sum to more than a value. */
    private int find(int first, double value) {
        int low = first;
        int high = weights.length;
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (rest[middle] > value) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    @FunctionalInterface
    interface Tally {
        void add(int outcome, long count);

        /** Returns whether to stop before an outcome that is expected to come up this often. */
        default boolean satisfied(double expected) {
            return false;
        }
    }
}
