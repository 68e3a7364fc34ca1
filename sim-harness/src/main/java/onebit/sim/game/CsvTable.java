package onebit.sim.game;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import onebit.config.BadInputException;
import onebit.config.Printable;
import onebit.internal.config.CodeFence;
import onebit.internal.config.CodePages;
import onebit.sim.game.CsvText.Row;
import onebit.sim.game.Numerals.DecimalMark;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** A table as people save it: a header, perhaps under a title or beside empty columns, and rows of cells. */
final class CsvTable {
    private static final int SAMPLE_ROWS = 60;
    private static final int SEARCHED_CHARS = 1 << 22;

    private final Path file;
    private final CsvText csv;
    private final int margin;
    private final Row wholeHeader;
    private final List<Row> firstRows;
    private final List<String> warnings = new ArrayList<>();
    private Row header;

    /** For each column that is read, its place in the whole header. */
    private int[] places;

    /** The first row with words to the right of the header, or 0. */
    private long overhang;

    CsvTable(Path file, String text) {
        this.file = file;
        csv = new CsvText(file, text);
        List<Row> sample = new ArrayList<>();
        csv.scan(row -> sample.add(row) && sample.size() < SAMPLE_ROWS);
        if (sample.isEmpty()) {
            throw error(1, "the file is empty. It needs a header and rows.");
        }
        int first = headerAmong(sample);
        margin = sample.stream().skip(first).mapToInt(CsvTable::indent).min().orElse(0);
        header = inside(sample.get(first));
        wholeHeader = header;
        places = IntStream.range(0, header.width()).toArray();
        firstRows = sample.stream().skip(first + 1L).map(this::inside).toList();
        if (header.width() < 2 && !header.hasNumber()) {
            throw error(header.line(), "found one column only. Separate cells with commas, semicolons or tabs.");
        }
    }

    /** Hands a file's table to its reader, and logs what was ignored or looks amiss. */
    static <T> T read(Path file, String text, Function<CsvTable, T> reader) {
        return read(file, text, reader, warning -> Logger.warn("{}", warning));
    }

    /** Hands a file's table to its reader. Where a code fence or a totals row is why that fails, the error names it. */
    static <T> T read(Path file, String text, Function<CsvTable, T> reader, Consumer<String> warn) {
        CsvTable table = null;
        T result;
        try {
            table = new CsvTable(file, text);
            result = reader.apply(table);
        } catch (BadInputException e) {
            // Input past a limit is refused without another pass over it.
            CsvTable searched = text.length() > SEARCHED_CHARS ? null : table;
            throw CodeFence.in(file, text).orElseGet(() -> searched == null ? e : new TotalsRow(searched).explain(e));
        }
        TotalsRow totals = new TotalsRow(table);
        Optional<BadInputException> certain = totals.certain();
        if (certain.isPresent()) {
            throw certain.get();
        }
        totals.warnOfNamesake();
        table.warnings.forEach(warn);
        CodePages.warning(file, text).ifPresent(warn);
        return result;
    }

    /** Has a line warned of, if the table is read to its end. */
    void warn(long line, String message) {
        warnings.add(file + ":" + line + ": " + message);
    }

    /** Goes on without these columns, and says that it does. Call it once, before any row is read. */
    void ignoreRemarks(BitSet columns) {
        columns.stream().forEach(this::sayIgnored);
        places = IntStream.range(0, wholeHeader.width())
                .filter(column -> !columns.get(column))
                .toArray();
        header = narrowed(wholeHeader);
    }

    private void sayIgnored(int column) {
        warn(header.line(), nameOf(column) + " holds remarks, and is ignored.");
    }

    /** Returns the first few rows under the header, with all their columns. */
    List<Row> firstRows() {
        return firstRows;
    }

    /** Returns the first row under any title. In a table without a header, it holds data. */
    Row header() {
        return header;
    }

    /** Hands over each row under the header. None is wider than the header. */
    void forEachRow(Consumer<Row> action) {
        csv.scan(row -> {
            if (row.line() > header.line()) {
                if (indent(row) < margin || !fits(inside(row))) {
                    throw tooWide(row);
                }
                action.accept(narrowed(inside(row)));
            }
            return true;
        });
    }

    /** Hands over each row that can be made out, also where {@link #forEachRow} would refuse it. */
    void forEachRowOfAnyWidth(Consumer<Row> action) {
        csv.scan(row -> {
            if (row.line() > header.line() && indent(row) >= margin) {
                action.accept(narrowed(inside(row)));
            }
            return true;
        });
    }

    /** Returns a cell that must not be empty. */
    String text(Row row, int column) {
        String cell = row.cell(column);
        if (cell.isEmpty()) {
            throw error(row.line(), "there is no value in " + nameOf(column) + ".");
        }
        return cell;
    }

    /** Returns a reader of the columns from {@code first} to before {@code end}, which share their decimal mark. */
    Numbers numbers(int first, int end) {
        return new Numbers(first, end);
    }

    BadInputException error(long line, String message) {
        return BadInputException.at(file, line, message);
    }

    /** Returns a heading as it is compared: without letter case, spaces or punctuation. */
    static String folded(String heading) {
        return heading.toLowerCase(Locale.ROOT).replaceAll("[\\s_()\\[\\]-]", "");
    }

    /** The numbers in some columns. */
    final class Numbers {
        private final int first;
        private final int end;
        private @Nullable Set<DecimalMark> marks;

        private Numbers(int first, int end) {
            this.first = first;
            this.end = end;
        }

        double at(Row row, int column) {
            String cell = text(row, column);
            try {
                if (Numerals.isAmbiguous(cell)
                        && !isDecimal(cell.contains(",") ? DecimalMark.COMMA : DecimalMark.POINT)) {
                    throw new NumberFormatException("may have three decimals or be in the thousands. Write "
                            + cell.replaceAll("[.,]", "") + " or " + cell + "0.");
                }
                return Numerals.cell(cell);
            } catch (NumberFormatException e) {
                throw error(row.line(), Printable.quoted(cell) + " in " + nameOf(column) + " " + e.getMessage());
            }
        }

        // The other numbers decide. Where they are silent, semicolons go with decimal commas and the rest with points.
        private boolean isDecimal(DecimalMark mark) {
            if (marks == null) {
                Set<DecimalMark> seen = EnumSet.noneOf(DecimalMark.class);
                forEachRow(row -> IntStream.range(first, end).forEach(i -> seen.add(Numerals.mark(row.cell(i)))));
                seen.retainAll(EnumSet.of(DecimalMark.POINT, DecimalMark.COMMA));
                marks = seen.isEmpty()
                        ? EnumSet.of(csv.separator() == ';' ? DecimalMark.COMMA : DecimalMark.POINT)
                        : seen;
            }
            return marks.size() == 1 && marks.contains(mark);
        }
    }

    private String nameOf(int column) {
        String heading = header.cell(column);
        boolean named = !heading.isEmpty() && !Numerals.isCell(heading);
        return "column " + (margin + (column < places.length ? places[column] : column) + 1)
                + (named ? " (" + Printable.quoted(heading) + ")" : "");
    }

    private BadInputException tooWide(Row row) {
        String cure = csv.separator() == ',' ? " If a cell holds a comma, put it in quotes." : "";
        return error(
                row.line(),
                "this row has cells outside the " + wholeHeader.width() + " columns of line " + header.line() + "."
                        + cure);
    }

    // Words after a number are a remark without a heading. After a name, they may be the rest of that name.
    private boolean fits(Row row) {
        int width = wholeHeader.width();
        if (row.width() <= width) {
            return true;
        }
        boolean afterData = Numerals.isCell(row.cell(width - 1)) || places[places.length - 1] < width - 1;
        boolean remark =
                afterData && row.cells().stream().skip(width).allMatch(cell -> cell.isEmpty() || Remarks.isWords(cell));
        if (remark && overhang == 0) {
            overhang = row.line();
            warn(overhang, "remarks to the right of the table's last column are ignored.");
        }
        return remark;
    }

    private Row narrowed(Row row) {
        if (places.length == wholeHeader.width() && row.width() <= places.length) {
            return row;
        }
        return new Row(row.line(), IntStream.of(places).mapToObj(row::cell).toList());
    }

    private Row inside(Row row) {
        return margin == 0 ? row : new Row(row.line(), row.cells().subList(margin, row.width()));
    }

    private static int indent(Row row) {
        return (int) row.cells().stream().takeWhile(String::isEmpty).count();
    }

    // Titles are told from the header by their width: the header is as wide as most rows are.
    private static int headerAmong(List<Row> sample) {
        int width = usualWidth(sample);
        int data = 0;
        while (data < sample.size()
                && !(sample.get(data).width() >= width && sample.get(data).hasNumber())) {
            data++;
        }
        for (int i = 0; i < data; i++) {
            if (sample.get(i).width() == width && sample.get(i).width() - indent(sample.get(i)) > 1) {
                return i;
            }
        }
        // A header of another width than its rows is still the header, so that the message is about those rows.
        for (int i = data - 1; i >= 0; i--) {
            Row row = sample.get(i);
            if (row.width() - indent(row) > 1 && 2 * row.width() > width && !row.hasNumber()) {
                return i;
            }
        }
        return Math.min(data, sample.size() - 1);
    }

    private static int usualWidth(List<Row> sample) {
        Map<Integer, Long> rowsByWidth = sample.stream()
                .filter(Row::hasNumber)
                .collect(Collectors.groupingBy(Row::width, Collectors.counting()));
        return rowsByWidth.entrySet().stream()
                .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey)
                .orElseGet(() -> sample.stream().mapToInt(Row::width).max().orElse(0));
    }
}
