package onebit.sim.game;

import java.util.BitSet;
import java.util.regex.Pattern;

/** Finds the columns of a table that may hold remarks. A column of numbers is never one, however many of them are mistyped. */
final class Remarks {
    private static final Pattern HEADING =
            Pattern.compile("(remark|note|nota|notiz|notitie|comment|kommentar|bemerkung|anmerkung|hinweis|remarque"
                    + "|observ|comentario|opmerking|description|beschreibung|memo(?!r)|uwagi|примечани|备注|備考).{0,8}");

    /** A number with a unit or a slip of the finger, or what a spreadsheet writes for one that it lacks. */
    private static final Pattern MISTYPED =
            Pattern.compile("[^\\p{L}\\d]{0,3}\\p{L}?[.,]?\\d[^ ]{0,24}(?: [^ ]{1,6})?|#.{1,9}|(?i:nan|n/?a|-?inf)");

    private final CsvTable table;
    private final BitSet headed = new BitSet();
    private final BitSet likely = new BitSet();

    /** Looks at a table. It reads all rows only if the first ones leave a column in question. */
    Remarks(CsvTable table, int firstInQuestion) {
        this.table = table;
        int width = table.header().width();
        BitSet asked = new BitSet();
        for (int column = 0; column < width; column++) {
            int own = column;
            headed.set(
                    column,
                    HEADING.matcher(CsvTable.folded(table.header().cell(column)))
                            .matches());
            asked.set(
                    column,
                    headed.get(column)
                            || (column >= firstInQuestion
                                    && table.firstRows().stream().noneMatch(row -> Numerals.isCell(row.cell(own)))));
        }
        if (!asked.isEmpty()) {
            judge(asked);
        }
    }

    /** Returns whether a cell is words, and not a number or an attempt at one. */
    static boolean isWords(String cell) {
        return !cell.isEmpty()
                && !Numerals.isCell(cell)
                && !MISTYPED.matcher(cell).matches();
    }

    /** Returns the columns that hold no numbers to speak of. */
    BitSet likely() {
        return (BitSet) likely.clone();
    }

    /** Returns those of them whose heading says that they are remarks. */
    BitSet headed() {
        BitSet both = likely();
        both.and(headed);
        return both;
    }

    private void judge(BitSet asked) {
        int width = table.header().width();
        int[] numbers = new int[width];
        int[] attempts = new int[width];
        int[] words = new int[width];
        int[] rows = {0};
        table.forEachRowOfAnyWidth(row -> {
            rows[0]++;
            asked.stream().filter(column -> !row.cell(column).isEmpty()).forEach(column -> {
                String cell = row.cell(column);
                (isWords(cell) ? words : Numerals.isCell(cell) ? numbers : attempts)[column]++;
            });
        });
        asked.stream()
                .filter(column -> headed.get(column)
                        ? 2 * numbers[column] < rows[0] || numbers[column] <= words[column]
                        : numbers[column] == 0 && words[column] > attempts[column])
                .forEach(likely::set);
    }
}
