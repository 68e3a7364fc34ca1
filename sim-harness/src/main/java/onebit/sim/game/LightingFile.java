package onebit.sim.game;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import onebit.config.Printable;
import onebit.config.Section;
import onebit.internal.world.Daylight;
import onebit.internal.world.DaylitRoom;
import onebit.sim.game.CsvText.Row;

/** Reads {@code model = "lighting"} and its table of gains. */
final class LightingFile {
    private static final String SURPLUS = "there are more sensors than lamps. Give one row for each lamp's sensor.";

    private LightingFile() {}

    static Game read(Section top) {
        top.allow("version", "model", "gains", "levels", "targets", "band", "energy_cost", "ambient", "daylight");
        List<String> names = new ArrayList<>();
        double[][] gains = CsvTable.read(
                top.path("gains"), top.textOfFile("gains", GameLimits.FILE_BYTES), table -> gains(table, names));
        int agents = gains.length;
        List<List<Double>> levels = levels(top, agents);
        double[] targets = top.numbers("targets", agents);
        double[] bands = top.numbers("band", agents);
        if (Arrays.stream(bands).anyMatch(band -> band <= 0)) {
            throw top.error("band", "band must be above 0. It is how far from its target a reading is worth nothing.");
        }
        double[] costs = top.has("energy_cost") ? top.numbers("energy_cost", agents) : new double[agents];
        double[] ambient = top.has("ambient") ? top.numbers("ambient", agents) : new double[agents];
        List<LightingGame.Lamp> lamps = IntStream.range(0, agents)
                .mapToObj(i ->
                        new LightingGame.Lamp(names.get(i), levels.get(i), ambient[i], targets[i], bands[i], costs[i]))
                .toList();
        try {
            LightingGame room = new LightingGame(gains, lamps);
            return top.has("daylight") ? new DaylitRoom(room, new Daylight(top.section("daylight"), agents)) : room;
        } catch (IllegalArgumentException e) {
            throw top.error("levels", e.getMessage() + ". Use smaller units.");
        }
    }

    private static List<List<Double>> levels(Section top, int agents) {
        List<double[]> lists = top.isListOfLists("levels") ? top.rows("levels") : List.of(top.numbers("levels"));
        if (lists.size() != 1 && lists.size() != agents) {
            throw top.error("levels", "levels has " + lists.size() + " lists. Give " + agents + ", or one for all.");
        }
        List<List<Double>> levels = lists.stream()
                .map(list -> List.copyOf(Arrays.stream(list).boxed().toList()))
                .toList();
        for (List<Double> list : levels) {
            if (list.isEmpty() || new HashSet<>(list).size() < list.size()) {
                throw top.error("levels", "each lamp needs at least one level, and none of them twice.");
            }
            if (list.size() > GameLimits.LEVELS) {
                throw top.error("levels", GameLimits.passed(GameLimits.LEVELS, "levels for a lamp"));
            }
        }
        return lists.size() == 1 ? Collections.nCopies(agents, levels.get(0)) : levels;
    }

    // The header and the column of sensors' names are both optional. Since the gains are square, counting tells.
    static double[][] gains(CsvTable table, List<String> names) {
        table.ignoreRemarks(remarks(table));
        Row header = table.header();
        if (header.width() > GameLimits.LAMPS + 1) {
            throw table.error(header.line(), GameLimits.passed(GameLimits.LAMPS, "lamps"));
        }
        List<String> labels = new ArrayList<>();
        table.forEachRow(row -> {
            if (labels.size() == header.width()) {
                throw table.error(row.line(), SURPLUS);
            }
            labels.add(row.cell(0));
        });
        boolean headed = !header.cells().stream().allMatch(Numerals::isCell)
                || (labels.size() == header.width() && countsUp(header.cells()));
        int first = headed && isLabelled(header, labels) ? 1 : 0;
        int lamps = header.width() - first;
        if (lamps > GameLimits.LAMPS) {
            throw table.error(header.line(), GameLimits.passed(GameLimits.LAMPS, "lamps"));
        }
        for (int lamp = 0; lamp < lamps; lamp++) {
            String name = headed ? table.text(header, first + lamp) : "lamp" + (lamp + 1);
            if (names.contains(name)) {
                throw table.error(header.line(), "two lamps are called " + Printable.quoted(name) + ". Rename one.");
            }
            names.add(name);
        }
        CsvTable.Numbers numbers = table.numbers(first, header.width());
        List<double[]> gains = new ArrayList<>();
        Consumer<Row> add = row -> {
            double[] gain = IntStream.range(first, header.width())
                    .mapToDouble(i -> numbers.at(row, i))
                    .toArray();
            if (gains.size() == lamps) {
                throw table.error(row.line(), SURPLUS);
            }
            gains.add(gain);
        };
        if (!headed) {
            add.accept(header);
        }
        table.forEachRow(add);
        if (gains.isEmpty() || gains.size() < lamps) {
            throw table.error(
                    header.line(),
                    "there are " + lamps + " lamps and " + gains.size()
                            + " sensors. Give a header that names the lamps, then one row for each lamp's sensor.");
        }
        if (first == 1) {
            refuseMisplacedSensors(table, names);
        }
        double[][] square = gains.toArray(double[][]::new);
        if (lastIsTheSum(square)) {
            table.warn(
                    header.line(),
                    "the last row is the sum of the others. If it is a totals row, a sensor's row is missing.");
        }
        return square;
    }

    private static boolean lastIsTheSum(double[][] gains) {
        int last = gains.length - 1;
        return last >= 2
                && Arrays.stream(gains[last]).anyMatch(gain -> gain != 0)
                && IntStream.rangeClosed(0, last).allMatch(lamp -> {
                    double sum = IntStream.range(0, last)
                            .mapToDouble(sensor -> gains[sensor][lamp])
                            .sum();
                    return Math.abs(sum - gains[last][lamp]) <= 1e-3 * Math.abs(sum);
                });
    }

    // Columns are given up only if a square is left, so a lamp's column with words in it is refused like any other.
    private static BitSet remarks(CsvTable table) {
        Row header = table.header();
        if (header.width() > 2 * GameLimits.LAMPS) {
            return new BitSet();
        }
        Remarks found = new Remarks(table, 1);
        BitSet after = found.likely();
        BitSet all = found.likely();
        after.clear(0);
        if (all.isEmpty()) {
            return all;
        }
        // With remarks in front, the sensors' names are the next column of words.
        all.clear(1);
        int[] rows = {0};
        table.forEachRowOfAnyWidth(row -> rows[0]++);
        for (BitSet columns : all.get(0) ? List.of(all, after, found.likely()) : List.of(after)) {
            int first = columns.nextClearBit(0);
            int left = header.width() - columns.cardinality();
            List<String> labels =
                    table.firstRows().stream().map(row -> row.cell(first)).toList();
            boolean numbers = IntStream.range(0, header.width())
                    .filter(column -> !columns.get(column))
                    .allMatch(column -> Numerals.isCell(header.cell(column)));
            boolean named = labels.stream().noneMatch(Numerals::isCell)
                    || countsUp(labels)
                    || header.cell(first).isEmpty();
            // Words right before the gains are the sensors' names, whatever their heading, and their order is checked.
            if ((left == rows[0] + 1 && (named || numbers))
                    || (left == rows[0] && first == 0 && labels.stream().anyMatch(Numerals::isCell))) {
                return columns;
            }
        }
        return new BitSet();
    }

    // A first column of numbers holds names only if it is headed or numbered so. Otherwise a lost row would turn the
    // first
    // lamp's gains into names.
    private static boolean isLabelled(Row header, List<String> firstColumn) {
        String heading = CsvTable.folded(header.cell(0));
        return heading.isEmpty()
                || heading.matches("sensor\\D*")
                || firstColumn.stream().noneMatch(Numerals::isCell)
                || (firstColumn.size() == header.width() - 1 && countsUp(firstColumn));
    }

    private static boolean countsUp(List<String> cells) {
        int start = cells.get(0).equals("0") ? 0 : 1;
        return IntStream.range(0, cells.size()).allMatch(i -> cells.get(i).equals(Integer.toString(start + i)));
    }

    private static void refuseMisplacedSensors(CsvTable table, List<String> lamps) {
        List<String> folded = lamps.stream().map(CsvTable::folded).toList();
        List<Row> rows = new ArrayList<>();
        table.forEachRow(row -> rows.add(new Row(row.line(), List.of(row.cell(0)))));
        boolean namedAsLamps = rows.stream().allMatch(row -> folded.contains(CsvTable.folded(row.cell(0))));
        Set<String> seen = new HashSet<>();
        for (int sensor = 0; sensor < rows.size(); sensor++) {
            Row row = rows.get(sensor);
            String name = Printable.quoted(row.cell(0));
            if (!row.cell(0).isEmpty() && !seen.add(row.cell(0))) {
                throw table.error(row.line(), "the sensor " + name + " has two rows. Keep one.");
            }
            if (namedAsLamps && !CsvTable.folded(row.cell(0)).equals(folded.get(sensor))) {
                throw table.error(
                        row.line(),
                        "the sensor " + name + " stands where that of " + Printable.quoted(lamps.get(sensor))
                                + " belongs. Put the rows in the order of the columns.");
            }
        }
    }
}
