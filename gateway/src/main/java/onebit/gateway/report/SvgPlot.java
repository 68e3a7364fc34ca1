package onebit.gateway.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import onebit.config.Quantities;

/** A line plot, laid out for {@code plot.mustache}. It is inline SVG, and takes its colours from the page. */
record SvgPlot(
        String title,
        String viewBox,
        boolean keyed,
        List<GridLine> yTicks,
        List<PlotLabel> xTicks,
        PlotLabel xTitle,
        PlotLabel yTitle,
        List<PlotCurve> curves) {
    private static final int WIDTH = 480;
    private static final int HEIGHT = 230;
    private static final int LEFT = 68;
    private static final int RIGHT = WIDTH - 28;
    private static final int TOP = 10;
    private static final int BOTTOM = HEIGHT - 42;

    /** One line, whose style is {@code first}, {@code second}, {@code answer} or {@code safe}. */
    record Series(String label, String style, List<Double> x, List<Double> y) {}

    record PlotLabel(String x, String y, String anchor, String text) {}

    record GridLine(String path, PlotLabel label) {}

    record PlotCurve(String label, String style, String path) {}

    private record PlotAxis(double low, double high, double step) {
        /** Covers the values with round steps, of which none is smaller than the least. */
        static PlotAxis over(DoubleStream values, double leastStep) {
            DoubleSummaryStatistics range = values.summaryStatistics();
            double span = range.getMax() - range.getMin();
            double size = Math.abs(range.getMax());
            double rough = Math.max(leastStep, (span > size * 1e-5 + 1e-200 ? span : Math.max(size, 1)) / 5);
            double unit = Math.pow(10, Math.floor(Math.log10(rough)));
            double step = unit * (rough <= unit ? 1 : rough <= 2 * unit ? 2 : rough <= 5 * unit ? 5 : 10);
            double low = Math.floor(range.getMin() / step) * step;
            return new PlotAxis(low, Math.max(low + step, Math.ceil(range.getMax() / step) * step), step);
        }

        double place(double value, int from, int to) {
            return from + (value - low) / (high - low) * (to - from);
        }

        DoubleStream ticks() {
            return LongStream.rangeClosed(Math.round(low / step), Math.round(high / step))
                    .mapToDouble(index -> index * step);
        }
    }

    /** Returns a figure. The x axis starts at zero, and so does the y axis if it is {@code grounded}. */
    static SvgPlot of(String title, String xLabel, String yLabel, boolean grounded, Series... lines) {
        PlotAxis x = PlotAxis.over(values(lines, Series::x, true), xLabel.equals("round") ? 1 : 0);
        PlotAxis y = PlotAxis.over(values(lines, Series::y, grounded), yLabel.equals("rounds") ? 1 : 0);
        return new SvgPlot(
                title,
                "0 0 " + WIDTH + " " + HEIGHT,
                lines.length > 1,
                y.ticks()
                        .mapToObj(tick -> gridLine(y.place(tick, BOTTOM, TOP), tick))
                        .toList(),
                x.ticks()
                        .mapToObj(tick ->
                                label(x.place(tick, LEFT, RIGHT), BOTTOM + 17, "middle", Quantities.number(tick)))
                        .toList(),
                label((LEFT + RIGHT) / 2.0, HEIGHT - 5, "middle", xLabel),
                label(-(TOP + BOTTOM) / 2.0, 11, "middle", yLabel),
                Arrays.stream(lines).map(line -> curve(line, x, y)).toList());
    }

    private static GridLine gridLine(double height, double value) {
        return new GridLine(
                "M" + LEFT + " " + coordinate(height) + "H" + RIGHT,
                label(LEFT - 6, height + 4, "end", Quantities.number(value)));
    }

    private static PlotCurve curve(Series line, PlotAxis x, PlotAxis y) {
        StringBuilder path = new StringBuilder();
        for (int i = 0; i < line.x().size(); i++) {
            path.append(i == 0 ? 'M' : 'L')
                    .append(coordinate(x.place(line.x().get(i), LEFT, RIGHT)))
                    .append(' ')
                    .append(coordinate(y.place(line.y().get(i), BOTTOM, TOP)));
        }
        // A step of no length makes a single point show as a dot.
        return new PlotCurve(line.label(), line.style(), path + "h0");
    }

    private static DoubleStream values(Series[] lines, Function<Series, List<Double>> side, boolean withZero) {
        return DoubleStream.concat(
                Arrays.stream(lines).map(side).flatMap(List::stream).mapToDouble(Double::doubleValue),
                withZero ? DoubleStream.of(0) : DoubleStream.empty());
    }

    private static PlotLabel label(double x, double y, String anchor, String text) {
        return new PlotLabel(coordinate(x), coordinate(y), anchor, text);
    }

    private static String coordinate(double value) {
        return String.format(Locale.ROOT, "%.1f", value);
    }
}
