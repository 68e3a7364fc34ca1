package onebit.internal.forecast;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.Locale;
import onebit.config.Quantities;

/** Writes estimates, which are kept as natural logarithms because they leave the range of a double on ordinary fleets. */
public final class Figures {
    private static final double MINUTE = 60;
    private static final double HOUR = 3600;
    private static final double DAY = 86_400;
    private static final double YEAR = 365.25 * DAY;

    private Figures() {}

    /** Writes a number of at least 1 from its logarithm. */
    public static String count(double log) {
        double digits = log / StrictMath.log(10);
        if (digits < 6) {
            return Long.toString(Math.round(StrictMath.exp(log)));
        }
        double exponent = Math.floor(digits - StrictMath.log10(0.995));
        return String.format(Locale.ROOT, "%.1fe%.0f", StrictMath.pow(10, digits - exponent), exponent);
    }

    /** Writes a time to two digits, from the logarithm of its seconds. */
    public static String time(double logSeconds) {
        double seconds = StrictMath.exp(logSeconds);
        if (seconds >= 2 * YEAR) {
            return count(logSeconds - StrictMath.log(YEAR)) + " years";
        }
        if (seconds >= 2 * DAY) {
            return twoDigits(seconds / DAY) + " days";
        }
        if (seconds >= 0.99 * HOUR) {
            return twoDigits(seconds / HOUR) + " h";
        }
        if (seconds >= 1.5 * MINUTE) {
            return twoDigits(seconds / MINUTE) + " min";
        }
        return seconds >= 0.0995 ? twoDigits(seconds) + " s" : twoDigits(seconds * 1000) + " ms";
    }

    /** Writes a time as a file or an option takes it. */
    public static String typed(Duration time) {
        long millis = time.toMillis();
        if (millis % 1000 != 0) {
            return millis + "ms";
        }
        if (millis == 0 || millis % 60_000 != 0) {
            return time.toSeconds() + "s";
        }
        return time.toMinutesPart() == 0 ? time.toHours() + "h" : time.toMinutes() + "min";
    }

    private static String twoDigits(double value) {
        return Quantities.number(
                BigDecimal.valueOf(value).round(new MathContext(2)).doubleValue());
    }
}
