package onebit.internal.fleet;

import java.nio.file.Path;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import onebit.config.BadInputException;
import onebit.config.Section;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** A TOML file that is made from parts of the fleet file, and knows from which line each of its own lines came. */
public final class TracedToml {
    private static final Pattern BARE_KEY = Pattern.compile("[A-Za-z0-9_-]+");

    private final int line;
    private final Map<String, Value> values = new LinkedHashMap<>();
    private final Map<String, TracedToml> tables = new LinkedHashMap<>();

    private record Value(Object content, int line) {}

    private record TracedLine(String text, int origin) {}

    /** Takes the fleet file's line that answers for whatever is missing from this table. */
    TracedToml(int line) {
        this.line = line;
    }

    static int lineOf(TomlTable table, String key) {
        TomlPosition position = table.inputPositionOf(List.of(key));
        return position == null ? 1 : position.line();
    }

    public TracedToml put(String key, Object content) {
        values.put(key, new Value(content, line));
        return this;
    }

    public boolean has(String key) {
        return values.containsKey(key) || tables.containsKey(key);
    }

    /** Returns whether the key holds a table that names this {@code type}. */
    public boolean hasType(String key, String type) {
        TracedToml table = tables.get(key);
        Value named = table == null ? null : table.values.get("type");
        return named != null && named.content().toString().strip().equalsIgnoreCase(type);
    }

    /** Returns a table, which is added if it is missing. */
    public TracedToml table(String key) {
        return table(key, line);
    }

    TracedToml table(String key, int origin) {
        return tables.computeIfAbsent(key, absent -> new TracedToml(origin));
    }

    void keepOnly(String... keys) {
        values.keySet().retainAll(List.of(keys));
        tables.keySet().retainAll(List.of(keys));
    }

    /** Replaces a slot in every text, however deep. */
    TracedToml fill(String slot, String filling) {
        values.replaceAll((key, value) -> new Value(filled(value.content(), slot, filling), value.line()));
        tables.values().forEach(table -> table.fill(slot, filling));
        return this;
    }

    private static Object filled(Object content, String slot, String filling) {
        if (content instanceof String text) {
            return text.replace(slot, filling);
        }
        if (content instanceof TomlArray array) {
            return array.toList().stream()
                    .map(item -> filled(item, slot, filling))
                    .toList();
        }
        if (content instanceof TomlTable table) {
            Map<String, Object> inner = new LinkedHashMap<>();
            table.entrySet().forEach(entry -> inner.put(entry.getKey(), filled(entry.getValue(), slot, filling)));
            return inner;
        }
        return content;
    }

    public void remove(String key) {
        values.remove(key);
        tables.remove(key);
    }

    /** Lays a table over this one, key by key. One with another {@code type} has other keys, so it starts afresh. */
    TracedToml overlay(TomlTable source) {
        List<String> keys = new ArrayList<>(source.keySet());
        keys.sort(Comparator.comparingInt(key -> lineOf(source, key)));
        for (String key : keys) {
            Object content = Objects.requireNonNull(source.get(List.of(key)));
            if (content instanceof TomlTable table) {
                values.remove(key);
                TracedToml below = tables.get(key);
                if (below == null || below.differsInType(table)) {
                    below = new TracedToml(lineOf(source, key));
                }
                tables.put(key, below.overlay(table));
            } else {
                tables.remove(key);
                values.put(key, new Value(content, lineOf(source, key)));
            }
        }
        return this;
    }

    public String text() {
        return lines().stream().map(one -> one.text() + "\n").collect(Collectors.joining());
    }

    /** Returns this as a part of the fleet file: its places are that file's lines, and its paths start beside it. */
    public Section section(Path fleetFile) {
        int[] origins = lines().stream().mapToInt(TracedLine::origin).toArray();
        return Section.parse(fleetFile, text(), own -> origins[Math.min(own, origins.length) - 1]);
    }

    /** Has a reader check the {@link #section}, and adds to its complaint whose file this is. */
    public <T> T read(Path fleetFile, String subject, Function<Section, T> reader) {
        try {
            return reader.apply(section(fleetFile));
        } catch (StackOverflowError e) {
            throw new BadInputException(fleetFile + ": tables are nested too deeply.", e);
        } catch (BadInputException e) {
            String message = String.valueOf(e.getMessage());
            Matcher place = Pattern.compile(Pattern.quote(fleetFile.toString()) + ":(\\d+): ")
                    .matcher(message);
            throw place.lookingAt()
                    ? new BadInputException(place.group() + subject + ": " + message.substring(place.end()), e)
                    : BadInputException.at(fleetFile, line, subject + ": " + message);
        }
    }

    private boolean differsInType(TomlTable table) {
        Value mine = values.get("type");
        return mine != null
                && table.get("type") instanceof String theirs
                && !theirs.strip().equalsIgnoreCase(mine.content().toString().strip());
    }

    private List<TracedLine> lines() {
        List<TracedLine> lines = new ArrayList<>();
        lines.add(new TracedLine(
                "# Made by 'onebit fleet build', which overwrites it. Edit the fleet file instead.", line));
        append("", lines);
        return lines;
    }

    private void append(String prefix, List<TracedLine> lines) {
        values.forEach(
                (key, value) -> lines.add(new TracedLine(key(key) + " = " + format(value.content()), value.line())));
        tables.forEach((key, table) -> {
            lines.add(new TracedLine("", table.line));
            lines.add(new TracedLine("[" + prefix + key(key) + "]", table.line));
            table.append(prefix + key(key) + ".", lines);
        });
    }

    private static String key(String key) {
        return BARE_KEY.matcher(key).matches() ? key : format(key);
    }

    /** Returns a value on one line. */
    private static String format(@Nullable Object content) {
        if (content instanceof String text) {
            return "\"" + Toml.tomlEscape(text) + "\"";
        }
        if (content instanceof TomlArray array) {
            return format(array.toList());
        }
        if (content instanceof List<?> list) {
            return list.stream().map(TracedToml::format).collect(Collectors.joining(", ", "[", "]"));
        }
        if (content instanceof TomlTable table) {
            return format(table.toMap());
        }
        if (content instanceof Map<?, ?> table) {
            return table.entrySet().stream()
                    .map(entry -> key(String.valueOf(entry.getKey())) + " = " + format(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (content instanceof Double number && !Double.isFinite(number)) {
            return number.isNaN() ? "nan" : number > 0 ? "inf" : "-inf";
        }
        if (content instanceof Temporal) {
            // Java leaves out zero seconds, which TOML requires.
            return content.toString().replaceFirst("((?:^|T)\\d\\d:\\d\\d)(?!:)", "$1:00");
        }
        return String.valueOf(content);
    }
}
