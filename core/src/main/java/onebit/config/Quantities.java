package onebit.config;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Durations and large counts as users write them, in files and options alike. */
public final class Quantities {
    /** The largest count that is accepted. */
    public static final long MAX_COUNT = 1_000_000_000_000_000_000L;

    private static final Pattern DURATION = Pattern.compile("(\\d{1,12}(?:\\.\\d{1,9})?) ?(ms|s|min|m|h|d)");
    private static final Duration LONGEST = Duration.ofDays(36_500);

    private Quantities() {}

    /**
     * Parses a duration such as {@code 200ms}, {@code 1.5s}, {@code 10min}, {@code 2h} or {@code 7d}.
     *
     * @throws IllegalArgumentException with a message for users
     */
    public static Duration duration(String text) {
        Matcher match = DURATION.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!match.matches()) {
            throw new IllegalArgumentException(
                    "'" + text + "' is not a duration. Write a number and a unit: 200ms, 5s, 10min, 2h or 7d");
        }
        double unitNanos = switch (match.group(2)) {
            case "ms" -> 1e6;
            case "s" -> 1e9;
            case "h" -> 3600e9;
            case "d" -> 86_400e9;
            default -> 60e9;
        };
        double nanos = Double.parseDouble(match.group(1)) * unitNanos;
        if (nanos > (double) LONGEST.toNanos()) {
            throw new IllegalArgumentException("'" + text + "' is longer than the limit of 100 years");
        }
        return Duration.ofNanos(Math.round(nanos));
    }

    /**
     * Parses a whole number from 1 to 10^18, such as {@code 5000}, {@code 20_000} or {@code 1e9}.
     *
     * @throws IllegalArgumentException with a message for users
     */
    public static long count(String text) {
        String problem = "'" + text + "' is not a whole number from 1 to 1e18";
        try {
            BigDecimal value = new BigDecimal(text.strip().replace("_", ""));
            if (value.compareTo(BigDecimal.ONE) < 0 || value.compareTo(BigDecimal.valueOf(MAX_COUNT)) > 0) {
                throw new IllegalArgumentException(problem);
            }
            return value.longValueExact();
        } catch (NumberFormatException | ArithmeticException e) {
            throw new IllegalArgumentException(problem, e);
        }
    }

    /** Writes a number with at most six significant digits and no trailing zeros, the same in every locale. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return String.valueOf(value);
        }
        double size = Math.abs(value);
        BigDecimal rounded = BigDecimal.valueOf(value)
                .round(new MathContext(size >= 1e6 && size < 1e15 ? (int) Math.log10(size) + 1 : 6))
                .stripTrailingZeros();
        return size == 0 || (size >= 1e-6 && size < 1e15)
                ? rounded.toPlainString()
                : rounded.toString().replace("E+", "e").replace('E', 'e');
    }
}
