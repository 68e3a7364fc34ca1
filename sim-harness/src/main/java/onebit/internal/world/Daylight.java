package onebit.internal.world;

import onebit.config.Quantities;
import onebit.config.Section;
import onebit.learn.Draws;

/** The daylight in a room: half a sine wave from sunrise to sunset each day, less the clouds of the run's seed. */
public final class Daylight {
    private static final double HOUR = 3600;
    private static final double HOURS_A_DAY = 24;

    /** The sky is clear or clouded for this many seconds at a time, on average. */
    private static final double SPELL = 240;

    /** The part of a spell that the edge of a cloud takes to pass. */
    private static final double EDGE = 0.1;

    /** A cloud lets through from this much of the light, to twice as much. */
    private static final double DARKEST_CLOUD = 0.3;

    private static final double SUNRISE = 6;
    private static final double SUNSET = 20;
    private static final double START = 8;
    private static final double LARGEST = 1e100;

    private final double[] shares;
    private final double peak;
    private final double sunrise;
    private final double sunset;
    private final double start;
    private final double clouds;

    /** Reads the {@code [daylight]} table of a room. */
    public Daylight(Section table, int sensors) {
        table.allow("peak", "share", "sunrise", "sunset", "start", "clouds");
        peak = within(table, "peak", table.number("peak"), LARGEST);
        shares = table.has("share") ? table.numbers("share", sensors) : new double[] {1};
        for (double share : shares) {
            within(table, "share", share, 1);
        }
        sunrise = within(table, "sunrise", table.number("sunrise", SUNRISE), HOURS_A_DAY);
        sunset = within(table, "sunset", table.number("sunset", SUNSET), HOURS_A_DAY);
        start = within(table, "start", table.number("start", START), HOURS_A_DAY);
        clouds = within(table, "clouds", table.number("clouds", 0), 1);
        if (sunset <= sunrise) {
            throw table.error(
                    table.has("sunset") ? "sunset" : "sunrise",
                    "sunset must come after sunrise. Both are hours of the day, such as 6.5 and 20.");
        }
    }

    private Daylight(double peak, double[] shares, double clouds) {
        this.peak = peak;
        this.shares = shares.clone();
        this.clouds = clouds;
        sunrise = SUNRISE;
        sunset = SUNSET;
        start = START;
    }

    /** Returns the daylight of a table that gives these keys and leaves the hours at their defaults. */
    public static Daylight workingDay(double peak, double[] shares, double clouds) {
        return new Daylight(peak, shares, clouds);
    }

    /** Returns the hour of the day at which a run begins. */
    public double startHour() {
        return start;
    }

    /** Returns the daylight at noon under a clear sky. */
    public double peak() {
        return peak;
    }

    /** Returns how much of the daylight reaches a sensor. */
    public double share(int sensor) {
        return shares[sensor % shares.length];
    }

    /** Returns the daylight some seconds into a run, under the clouds that a key stands for. */
    public double at(double seconds, long cloudKey) {
        double phase = ((start + seconds / HOUR) % HOURS_A_DAY - sunrise) / (sunset - sunrise);
        if (phase <= 0 || phase >= 1) {
            return 0;
        }
        long spell = (long) (seconds / SPELL);
        double edge = (1 - EDGE) * Draws.uniform(cloudKey, 3 * spell);
        double passed = Math.max(0, Math.min(1, (seconds / SPELL - (double) spell - edge) / EDGE));
        double sky = (1 - passed) * clearness(spell - 1, cloudKey) + passed * clearness(spell, cloudKey);
        return peak * StrictMath.sin(Math.PI * phase) * sky;
    }

    private double clearness(long spell, long cloudKey) {
        return Draws.uniform(cloudKey, 3 * spell + 1) < clouds
                ? DARKEST_CLOUD * (1 + Draws.uniform(cloudKey, 3 * spell + 2))
                : 1;
    }

    private static double within(Section table, String key, double value, double most) {
        if (value < 0 || value > most) {
            throw table.error(key, key + " must be from 0 to " + Quantities.number(most) + ".");
        }
        return value;
    }
}
