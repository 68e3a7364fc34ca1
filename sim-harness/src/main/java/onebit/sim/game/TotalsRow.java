package onebit.sim.game;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import onebit.config.BadInputException;
import onebit.config.Printable;
import onebit.sim.game.CsvText.Row;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a row that sums up the others. An action or a desk may be called "total", and numbers may add up by chance, so a
 * table that reads well is refused only if its label and its numbers both say so.
 */
final class TotalsRow {
    private static final String TOTAL =
            "(?:grand |sub-?)?totals?|sums?|summe|gesamt(?:summe|ergebnis)?|ergebnis|insgesamt|somme|totale|totaal|totalt"
                    + "|total général|summa|suma|soma|razem|celkem|итого|всего|合計|合计|总计|σ|∑";
    private static final String MEAN = "average|avg|mean|mittelwert|durchschnitt|moyenne|promedio";
    private static final Pattern SAYS_TOTAL = Pattern.compile("(?:" + TOTAL + ")\\W{0,2}");
    private static final Pattern SAYS_MEAN = Pattern.compile("(?:" + MEAN + ")\\W{0,2}");
    private static final Pattern MENTIONS = Pattern.compile("(?<!\\p{L})(?:" + TOTAL + "|" + MEAN + ")(?!\\p{L})");
    private static final int LONGEST_LABEL = 40;
    private static final int MOST_LABELS = 100;

    /** A total that was rounded for show is still one. */
    private static final double TOLERANCE = 0.005;

    private final CsvTable table;
    private final Map<String, List<Row>> labelled = new LinkedHashMap<>();
    private @Nullable Row last;
    private boolean othersNamed = true;
    private long rows;

    TotalsRow(CsvTable table) {
        this.table = table;
        forEachRow(this::note);
    }

    /** Returns the error for a row that is beyond doubt a totals row. */
    Optional<BadInputException> certain() {
        for (Map.Entry<String, List<Row>> label : lone()) {
            Row row = label.getValue().get(0);
            if (says(SAYS_TOTAL, label.getKey()) && addsUp(row, false)) {
                return Optional.of(error(row, label.getKey()));
            }
        }
        Row end = last;
        return end != null && othersNamed && end.cell(0).isEmpty() && lastAddsUp()
                ? Optional.of(error(end, ""))
                : Optional.empty();
    }

    /** Has the table warn of a last row that has the name of a totals row, and is read as data. */
    void warnOfNamesake() {
        for (Map.Entry<String, List<Row>> label : lone()) {
            Row row = label.getValue().get(0);
            if (row.equals(last)
                    && (says(SAYS_TOTAL, label.getKey()) || (says(SAYS_MEAN, label.getKey()) && addsUp(row, true)))) {
                table.warn(
                        row.line(),
                        Printable.quoted(label.getKey()) + " is read as a name. If this is a totals row, delete it.");
            }
        }
    }

    /** Returns the error for a row that may be one, and so the cause of a refusal, or else that refusal. */
    BadInputException explain(BadInputException refusal) {
        Row end = last;
        return certain()
                .or(() -> labelled.entrySet().stream()
                        .filter(label -> label.getValue().stream()
                                .allMatch(row -> row.cells().contains("")))
                        .map(label -> error(label.getValue().get(0), label.getKey()))
                        .findFirst())
                .or(() -> lone().stream()
                        .filter(label -> label.getValue().get(0).equals(end))
                        .map(label -> error(label.getValue().get(0), label.getKey()))
                        .map(named -> new BadInputException(
                                named.getMessage() + " Reading stopped at " + refusal.getMessage(), refusal))
                        .findFirst())
                .or(() -> end != null && lastAddsUp() ? Optional.of(error(end, "")) : Optional.empty())
                .orElse(refusal);
    }

    private static boolean says(Pattern word, String label) {
        return word.matcher(label.toLowerCase(Locale.ROOT)).matches();
    }

    /** Returns whether every number of the last row is the sum of those above it. */
    private boolean lastAddsUp() {
        return last != null && addsUp(last, false);
    }

    private List<Map.Entry<String, List<Row>>> lone() {
        return labelled.entrySet().stream()
                .filter(label -> label.getValue().size() == 1)
                .toList();
    }

    private void forEachRow(Consumer<Row> action) {
        if (table.header().cells().stream().allMatch(Numerals::isCell)) {
            action.accept(table.header());
        }
        table.forEachRowOfAnyWidth(action);
    }

    private void note(Row row) {
        othersNamed &= last == null || Remarks.isWords(last.cell(0));
        last = row;
        rows++;
        // A spreadsheet puts the label in front of the numbers.
        row.cells().stream()
                .filter(cell -> !cell.isEmpty())
                .findFirst()
                .filter(cell -> cell.length() <= LONGEST_LABEL
                        && Character.getType(cell.charAt(0)) != Character.DECIMAL_DIGIT_NUMBER)
                .filter(cell -> MENTIONS.matcher(cell.toLowerCase(Locale.ROOT)).find())
                .filter(cell -> labelled.size() < MOST_LABELS || labelled.containsKey(cell))
                .ifPresent(label -> {
                    List<Row> same = labelled.computeIfAbsent(label, unused -> new ArrayList<>());
                    if (same.size() < 2) {
                        same.add(row);
                    }
                });
    }

    /**
     * With {@code loosely}, one column that is the others' sum or mean will do. Otherwise each must be their sum, and not
     * only of one number and zeros.
     */
    private boolean addsUp(Row total, boolean loosely) {
        int[] columns = IntStream.range(0, total.width())
                .filter(column -> Numerals.isCell(total.cell(column)))
                .toArray();
        if (columns.length == 0 || rows < (loosely ? 2 : 3)) {
            return false;
        }
        double[] sums = new double[total.width()];
        int[] terms = new int[total.width()];
        forEachRow(row -> {
            for (int column : columns) {
                double term = row.line() == total.line() ? 0 : number(row.cell(column));
                sums[column] += term;
                terms[column] += term == 0 ? 0 : 1;
            }
        });
        int[] telling = IntStream.of(columns)
                .filter(column -> sums[column] != 0 || number(total.cell(column)) != 0)
                .toArray();
        return loosely
                ? IntStream.of(telling)
                        .anyMatch(column -> near(total.cell(column), sums[column])
                                || near(total.cell(column), sums[column] / (double) (rows - 1)))
                : IntStream.of(terms).sum() > 1
                        && IntStream.of(telling).allMatch(column -> near(total.cell(column), sums[column]));
    }

    private static boolean near(String cell, double value) {
        return Math.abs(number(cell) - value) <= TOLERANCE * Math.abs(value);
    }

    private static double number(String cell) {
        try {
            return Numerals.isCell(cell) ? Numerals.cell(cell) : 0;
        } catch (NumberFormatException outOfRange) {
            return 0;
        }
    }

    private BadInputException error(Row row, String label) {
        return table.error(
                row.line(),
                label.isEmpty()
                        ? "this looks like a totals row: each of its numbers is the sum of those above it. Delete it."
                        : "this looks like a totals row (" + Printable.quoted(label)
                                + "). Delete it, and any column of totals. If it is data, give it another name.");
    }
}
