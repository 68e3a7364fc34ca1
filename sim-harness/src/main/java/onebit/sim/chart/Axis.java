package onebit.sim.chart;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;

/**
 * One axis of a {@link Panel}: its title, its range and how its ticks are written.
 *
 * <p>XChart widens the step between ticks until all labels differ, those just off the axis included. It never ends if
 * they cannot, or if the step is under 10^-10. So every axis hands it a modest range, and a label for each whole number.
 */
public final class Axis {
    private static final String RAISED_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
    private static final int LEAST_TICK_PIXELS = 8;
    private static final int USUAL_TICK_PIXELS = 50;

    /** A range that is narrower than this share of its values is drawn as one value. */
    private static final double NARROWEST = 1e-9;

    final String title;
    final double from;
    final double to;
    final int tickPixels;

    /** Turns a value into the coordinate at which it is drawn. */
    final DoubleUnaryOperator place;

    /** Writes the tick at a coordinate. */
    final DoubleFunction<String> label;

    private Axis(
            String title,
            double from,
            double to,
            int tickPixels,
            DoubleUnaryOperator place,
            DoubleFunction<String> label) {
        this.title = title;
        this.from = place.applyAsDouble(from);
        this.to = place.applyAsDouble(to);
        this.tickPixels = tickPixels;
        this.place = place;
        this.label = label;
    }

    /** Returns an axis between two finite values of any size. */
    public static Axis linear(String title, double from, double to) {
        double size = Math.max(Math.abs(from), Math.abs(to));
        double room = size < Double.MIN_NORMAL ? 1 : to - from <= NARROWEST * size ? size / 100 : 0;
        BigDecimal low = BigDecimal.valueOf(from - room);
        BigDecimal span = BigDecimal.valueOf(to + room).subtract(low);
        // The span becomes 100 to 1,000 coordinates, counted from a round number near its start.
        int shift = 3 - (span.precision() - span.scale());
        BigDecimal origin = low.scaleByPowerOfTen(shift).setScale(-4, RoundingMode.FLOOR);
        return new Axis(
                title,
                from - room,
                to + room,
                USUAL_TICK_PIXELS,
                value -> BigDecimal.valueOf(value)
                        .scaleByPowerOfTen(shift)
                        .subtract(origin)
                        .doubleValue(),
                tick -> plain(origin.add(BigDecimal.valueOf(Math.round(tick))).scaleByPowerOfTen(-shift)));
    }

    /** Returns an axis for shares from 0 to 1, written as percentages. */
    public static Axis shares(String title) {
        return new Axis(title, 0, 1, USUAL_TICK_PIXELS, share -> 100 * share, tick -> Math.round(tick) + "%");
    }

    /** Returns a logarithmic axis whose values are given as exponents of ten, so that they may pass a double's range. */
    public static Axis powersOfTen(String title, int from, int to) {
        return new Axis(title, from, to, USUAL_TICK_PIXELS / 2, value -> value, tick -> power(Math.round(tick)));
    }

    /** Returns a vertical axis with a row for each name, numbered from 0 at the top. No two names may be the same. */
    public static Axis rows(List<String> names) {
        return new Axis("", names.size() - 0.7, -0.3, LEAST_TICK_PIXELS, row -> -row, tick -> {
            int row = (int) -Math.round(tick);
            return row >= 0 && row < names.size() ? names.get(row) : Integer.toString(row);
        });
    }

    private static String plain(BigDecimal tick) {
        BigDecimal value = tick.stripTrailingZeros();
        int digits = value.precision() - value.scale();
        if (digits > 9 || digits < -4) {
            return new DecimalFormat("0.###############E0", DecimalFormatSymbols.getInstance(Locale.ROOT))
                    .format(value)
                    .replace('E', 'e');
        }
        return String.format(Locale.ROOT, "%,." + Math.max(0, value.scale()) + "f", value);
    }

    private static String power(long exponent) {
        StringBuilder text = new StringBuilder("10");
        Long.toString(exponent).chars().forEach(c -> text.append(c == '-' ? '⁻' : RAISED_DIGITS.charAt(c - '0')));
        return exponent == 0 ? "1" : text.toString();
    }
}
