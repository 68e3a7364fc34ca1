package onebit.agent.config;

import onebit.config.Section;

/**
 * How a sensor's readings become utilities.
 *
 * @param plausible a reading outside this counts as a failed one
 * @param range a plausible reading outside this is clamped to it
 * @param retries how often a failed reading is tried again
 * @param utility the curve and the costs
 */
public record Sensing(Interval plausible, Interval range, int retries, Utility utility) {
    public static final int DEFAULT_RETRIES = 2;

    private static final int MAX_RETRIES = 10;

    static Sensing read(Section sensor, Utility utility) {
        return new Sensing(
                sensor.has("plausible") ? Interval.read(sensor, "plausible") : Interval.ANY,
                sensor.has("range") ? Interval.read(sensor, "range") : Interval.ANY,
                (int) sensor.integer("retries", 0, MAX_RETRIES, DEFAULT_RETRIES),
                utility);
    }
}
