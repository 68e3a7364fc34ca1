package onebit.config;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import onebit.internal.config.CodeFence;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/**
 * A table of a TOML file. Each getter throws {@link BadInputException} with the file and line if its key is missing or
 * of the wrong type. Call {@link #allow} first, so that a misspelt key is reported as that and not as a missing one.
 */
public final class Section {
    /** The largest TOML file that is read. */
    public static final int MAX_BYTES = 1 << 20;

    private final Path file;
    private final String name;
    private final int line;
    private final TomlTable table;
    private final IntUnaryOperator origins;

    private Section(Path file, String name, int line, TomlTable table, IntUnaryOperator origins) {
        this.file = file;
        this.name = name;
        this.line = line;
        this.table = table;
        this.origins = origins;
    }

    /** Reads a file and returns its top level. */
    public static Section read(Path file) {
        return parse(file, TextFile.read(file, MAX_BYTES));
    }

    /** Parses text as if it stood in {@code file}. */
    public static Section parse(Path file, String text) {
        return parse(file, text, IntUnaryOperator.identity());
    }

    /** Parses text that was put together from {@code file}. {@code origins} maps each of its lines to the file's. */
    public static Section parse(Path file, String text, IntUnaryOperator origins) {
        TomlParseResult result;
        try {
            result = Toml.parse(text);
        } catch (StackOverflowError e) {
            throw new BadInputException(file + ": values are nested too deeply.", e);
        }
        if (result.hasErrors()) {
            TomlParseError error = result.errors().get(0);
            String cause = Printable.of(String.valueOf(error.getMessage()));
            int line = origins.applyAsInt(error.position().line());
            throw CodeFence.in(file, text)
                    .orElse(BadInputException.at(file, line, "not valid TOML: " + cause + "." + cure(cause)));
        }
        return new Section(file, "", origins.applyAsInt(1), result, origins);
    }

    // The parser gives only the code of a character that came in with text from a web page or a word processor.
    private static String cure(String cause) {
        if (cause.startsWith("Unexpected '\\u00a0'")) {
            return " That is a no-break space. Type a plain one in its place.";
        }
        if (cause.startsWith("Unexpected '+', expected a key")) {
            return " If the line was copied from a list of changes, leave out its '+'.";
        }
        if (cause.matches("Unexpected '(\\\\u201[89cde]|\\p{Alpha}+)', expected a value")) {
            return " Put text in straight quotes, as in \"text\".";
        }
        return "";
    }

    public Path file() {
        return file;
    }

    /** Returns the keys in the order of the file. */
    public List<String> keys() {
        return table.keySet().stream()
                .sorted(Comparator.comparingInt(this::lineOf))
                .toList();
    }

    public boolean has(String key) {
        return table.get(List.of(key)) != null;
    }

    public boolean isList(String key) {
        return table.get(List.of(key)) instanceof TomlArray;
    }

    public boolean isListOfLists(String key) {
        return table.get(List.of(key)) instanceof TomlArray list && !list.isEmpty() && list.get(0) instanceof TomlArray;
    }

    /** Refuses any key but these. */
    public void allow(String... known) {
        allow(List.of(known));
    }

    /** Refuses any key but these. */
    public void allow(Collection<String> known) {
        for (String key : keys()) {
            if (!known.contains(key)) {
                throw error(key, "unknown key " + Printable.quoted(key) + where() + ". " + Spelling.advice(key, known));
            }
        }
    }

    /** Refuses a file whose optional {@code version} is later than the one that this release reads. */
    public void requireVersion(int latest) {
        long version = integer("version", 1, Integer.MAX_VALUE, 1);
        if (version > latest) {
            throw error(
                    "version",
                    "this file is version " + version + ", and this release reads up to " + latest
                            + ". Upgrade onebit.");
        }
    }

    /** Returns {@code file:line} of a key, or of this table if the key is absent. */
    public String place(String key) {
        return file + ":" + lineOf(key);
    }

    /** Returns an error at a key's line, for the caller to throw. */
    public BadInputException error(String key, String message) {
        return BadInputException.at(file, lineOf(key), Printable.of(message));
    }

    public String text(String key) {
        return as(key, value(key), String.class, "text in quotes");
    }

    public String text(String key, String fallback) {
        return has(key) ? text(key) : fallback;
    }

    /** Returns a text that must be one of {@code known}, whatever its letter case. */
    public String choice(String key, Collection<String> known) {
        String text = text(key).strip().toLowerCase(Locale.ROOT);
        if (!known.contains(text)) {
            throw error(
                    key, "unknown " + key + " " + Printable.quoted(text(key)) + ". " + Spelling.advice(text, known));
        }
        return text;
    }

    public boolean flag(String key, boolean fallback) {
        return has(key) ? as(key, value(key), Boolean.class, "true or false") : fallback;
    }

    public double number(String key) {
        return finite(key, value(key));
    }

    public double number(String key, double fallback) {
        return has(key) ? number(key) : fallback;
    }

    /** Returns a whole number in a range, which may be written as {@code 1e6}. */
    public long integer(String key, long least, long most) {
        return whole(key, value(key), least, most);
    }

    public long integer(String key, long least, long most, long fallback) {
        return has(key) ? integer(key, least, most) : fallback;
    }

    public Duration duration(String key, Duration fallback) {
        if (!has(key)) {
            return fallback;
        }
        try {
            return Quantities.duration(as(key, value(key), String.class, "a duration in quotes, such as \"200ms\""));
        } catch (IllegalArgumentException e) {
            throw error(key, key + ": " + e.getMessage() + ".");
        }
    }

    /** Returns a path, taken from this file's folder if it is relative. */
    public Path path(String key) {
        try {
            return file.resolveSibling(text(key));
        } catch (InvalidPathException e) {
            throw error(key, key + " is not a path: " + e.getReason() + ".");
        }
    }

    /** Returns the text of the file that a key names, as {@link TextFile#read} does. A failure names this line too. */
    public String textOfFile(String key, int maxBytes) {
        Path named = path(key);
        try {
            return TextFile.read(named, maxBytes);
        } catch (BadInputException e) {
            throw error(key, String.valueOf(e.getMessage()));
        }
    }

    public List<String> texts(String key) {
        return items(key).stream()
                .map(item -> as(key, item, String.class, "a list of texts in quotes"))
                .toList();
    }

    public double[] numbers(String key) {
        return items(key).stream().mapToDouble(item -> finite(key, item)).toArray();
    }

    /** Returns a list of {@code count} numbers, for which the file may give one number for all. */
    public double[] numbers(String key, int count) {
        double[] numbers = isList(key) ? numbers(key) : new double[] {number(key)};
        if (numbers.length != count && numbers.length != 1) {
            throw error(key, key + " has " + numbers.length + " numbers. Give " + count + ", or one for all.");
        }
        return IntStream.range(0, count)
                .mapToDouble(i -> numbers[i % numbers.length])
                .toArray();
    }

    public int[] integers(String key, int least, int most) {
        return items(key).stream()
                .mapToInt(item -> (int) whole(key, item, least, most))
                .toArray();
    }

    /** Returns a list of lists of numbers. */
    public List<double[]> rows(String key) {
        return items(key).stream()
                .map(row -> as(key, row, TomlArray.class, "a list of lists of numbers").toList().stream()
                        .mapToDouble(item -> finite(key, item))
                        .toArray())
                .toList();
    }

    public Section section(String key) {
        if (!has(key)) {
            throw error(key, "the table [" + qualified(key) + "] is missing.");
        }
        return new Section(file, qualified(key), lineOf(key), as(key, value(key), TomlTable.class, "a table"), origins);
    }

    /** Returns a table, or an empty one if it is absent. */
    public Section sectionOrEmpty(String key) {
        return has(key) ? section(key) : new Section(file, qualified(key), line, Toml.parse(""), origins);
    }

    /** Returns the tables of an array such as {@code [[node]]}. */
    public List<Section> sections(String key) {
        TomlArray array = as(key, value(key), TomlArray.class, "a list of tables");
        return IntStream.range(0, array.size())
                .mapToObj(i -> new Section(
                        file,
                        qualified(key),
                        origins.applyAsInt(array.inputPositionOf(i).line()),
                        as(key, array.get(i), TomlTable.class, "a list of tables"),
                        origins))
                .toList();
    }

    /** Returns a key's value, of any type, as text that does not depend on how the file spells it. */
    public String plain(String key) {
        return plainValue(value(key));
    }

    private static String plainValue(Object value) {
        if (value instanceof TomlArray list) {
            return list.toList().stream().map(Section::plainValue).toList().toString();
        }
        if (value instanceof TomlTable inner) {
            return inner.toJson();
        }
        return value instanceof Number number ? Double.toHexString(number.doubleValue()) : "'" + value + "'";
    }

    private List<Object> items(String key) {
        return as(key, value(key), TomlArray.class, "a list in square brackets").toList();
    }

    private Object value(String key) {
        Object value = table.get(List.of(key));
        if (value == null) {
            throw error(key, "'" + key + "' is missing" + where() + ".");
        }
        return value;
    }

    private double finite(String key, Object value) {
        double number = as(key, value, Number.class, "a number").doubleValue();
        if (!Double.isFinite(number)) {
            throw error(key, key + " must be finite.");
        }
        return number;
    }

    private long whole(String key, Object value, long least, long most) {
        Number number = as(key, value, Number.class, "a whole number");
        long whole = number.longValue();
        if ((number instanceof Double real && real != (double) whole) || whole < least || whole > most) {
            throw error(key, key + " must be a whole number from " + least + " to " + most + ", not " + number + ".");
        }
        return whole;
    }

    // The value is left out of the message: it may be a secret under the wrong key.
    private <T> T as(String key, Object value, Class<T> type, String expected) {
        if (!type.isInstance(value)) {
            throw error(key, key + " must be " + expected + ".");
        }
        return type.cast(value);
    }

    private int lineOf(String key) {
        TomlPosition position = table.inputPositionOf(List.of(key));
        return position == null ? line : origins.applyAsInt(position.line());
    }

    private String qualified(String key) {
        return name.isEmpty() ? key : name + "." + key;
    }

    private String where() {
        return name.isEmpty() ? "" : " in [" + name + "]";
    }
}
