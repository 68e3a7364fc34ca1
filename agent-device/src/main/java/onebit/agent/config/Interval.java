package onebit.agent.config;

import onebit.config.Section;

/**
 * A closed range of readings.
 *
 * @param low its least value
 * @param high its greatest value
 */
public record Interval(double low, double high) {
    /** Every finite number. */
    public static final Interval ANY = new Interval(-Double.MAX_VALUE, Double.MAX_VALUE);

    static Interval read(Section table, String key) {
        double[] ends = table.numbers(key);
        if (ends.length != 2 || ends[0] >= ends[1]) {
            throw table.error(key, key + " must be [low, high], with low under high.");
        }
        return new Interval(ends[0], ends[1]);
    }

    public boolean contains(double value) {
        return value >= low && value <= high;
    }

    public double clamp(double value) {
        return Math.max(low, Math.min(high, value));
    }
}
