package onebit.agent.config;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import onebit.config.Section;

/** Turns a reading into a utility: a piecewise-linear curve that is level beyond its ends, less the action's cost. */
public final class Utility {
    private final double[] readings;
    private final double[] values;
    private final double[] costs;

    private Utility(double[] readings, double[] values, double[] costs) {
        this.readings = readings;
        this.values = values;
        this.costs = costs.clone();
    }

    /** Returns 1 at the target, falling to 0 at {@code band} from it. */
    public static Utility near(double target, double band, double[] costs) {
        return new Utility(new double[] {target - band, target, target + band}, new double[] {0, 1, 0}, costs);
    }

    /**
     * Returns the curve through some points.
     *
     * @throws IllegalArgumentException unless there are two or more, each with a value, and the readings rise
     */
    public static Utility through(double[] readings, double[] values, double[] costs) {
        if (readings.length < 2
                || values.length != readings.length
                || !IntStream.range(1, readings.length).allMatch(i -> readings[i] > readings[i - 1])) {
            throw new IllegalArgumentException("a curve needs two or more points with rising readings");
        }
        return new Utility(readings.clone(), values.clone(), costs);
    }

    /** Reads the curve and costs of a {@code [utility]} table, which may hold {@code others} keys too. */
    static Utility read(Section table, int actions, List<String> others) {
        table.allow(keys(others, "target", "band", "range", "points"));
        String type = table.choice("type", List.of("target", "higher", "lower", "table"));
        double[] costs = table.has("cost") ? table.numbers("cost", actions) : new double[actions];
        switch (type) {
            case "target" -> {
                table.allow(keys(others, "target", "band"));
                double target = table.number("target");
                double band = table.number("band");
                if (!(target - band < target) || !Double.isFinite(Math.abs(target) + band)) {
                    throw table.error("band", "band must be positive.");
                }
                return near(target, band, costs);
            }
            case "table" -> {
                table.allow(keys(others, "points"));
                return points(table, costs);
            }
            default -> {
                table.allow(keys(others, "range"));
                Interval range = Interval.read(table, "range");
                double[] values = type.equals("higher") ? new double[] {0, 1} : new double[] {1, 0};
                return new Utility(new double[] {range.low(), range.high()}, values, costs);
            }
        }
    }

    public double of(double reading, int action) {
        int right = 1;
        while (right < readings.length - 1 && reading > readings[right]) {
            right++;
        }
        double share = (reading - readings[right - 1]) / (readings[right] - readings[right - 1]);
        double value = share <= 0
                ? values[right - 1]
                : share >= 1 ? values[right] : values[right - 1] + share * (values[right] - values[right - 1]);
        return value - costs[action];
    }

    /** Returns the most that the utility changes per unit of reading. */
    public double steepest() {
        return IntStream.range(1, readings.length)
                .mapToDouble(i -> Math.abs(values[i] - values[i - 1]) / (readings[i] - readings[i - 1]))
                .max()
                .orElseThrow();
    }

    double lowest() {
        return Arrays.stream(values).min().orElseThrow()
                - Arrays.stream(costs).max().orElseThrow();
    }

    double highest() {
        return Arrays.stream(values).max().orElseThrow()
                - Arrays.stream(costs).min().orElseThrow();
    }

    private static Utility points(Section table, double[] costs) {
        List<double[]> points = table.rows("points");
        if (points.size() < 2 || points.stream().anyMatch(point -> point.length != 2)) {
            throw table.error("points", "points must be two or more pairs: [[reading, utility], ...].");
        }
        for (int i = 1; i < points.size(); i++) {
            if (points.get(i)[0] <= points.get(i - 1)[0]) {
                throw table.error("points", "the readings in points must rise, and pair " + (i + 1) + " does not.");
            }
        }
        return new Utility(
                points.stream().mapToDouble(point -> point[0]).toArray(),
                points.stream().mapToDouble(point -> point[1]).toArray(),
                costs);
    }

    private static List<String> keys(List<String> others, String... own) {
        return Stream.of(List.of("type"), List.of(own), List.of("cost"), others)
                .flatMap(List::stream)
                .toList();
    }
}
