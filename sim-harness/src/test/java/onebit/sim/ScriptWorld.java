package onebit.sim;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A world that is a shell script, in a folder of its own. It notes each start and each request there. */
public record ScriptWorld(Path folder) {
    /** Two agents. Each prefers its own first action, but together they do best at [1, 2]. */
    public static final String GREETING = """
            echo '{"agents": [{"name": "left", "actions": 2, "utility": {"type": "higher", "range": [0, 100]}},\
             {"name": "right", "actions": ["off", "low", "high"], "utility": {"type": "higher", "range": [0, 100]}}]}'
            """;

    /** Sets {@code l} and {@code r} to the readings at the request in {@code line}. */
    public static final String PHYSICS = """
            a=${line#*[}; b=${a#*, }; a=${a%%,*}; b=${b%%]*}
            l=$((20 - 10 * a + 30 * b)); r=$((30 + 60 * a - 10 * b))
            """;

    public static final String ANSWER = "echo \"{\\\"readings\\\": [$l, $r]}\"\n";

    /** Writes the world, and returns its file. */
    public Path write(String script, String moreKeys) throws IOException {
        Files.writeString(folder.resolve("world.sh"), "echo \"$ONEBIT_SEED $$\" >> starts\n" + script);
        return Files.writeString(
                folder.resolve("world.toml"), "model = \"command\"\ncommand = [\"sh\", \"world.sh\"]\n" + moreKeys);
    }

    /** Writes a world that runs {@code body} for each request, whose number is {@code n}. */
    public Path serving(String body) throws IOException {
        return write(GREETING + loop(body), "");
    }

    public static String loop(String body) {
        return "n=0\nwhile read -r line; do\nn=$((n + 1))\necho \"$line\" >> \"requests$ONEBIT_SEED\"\n" + PHYSICS
                + body + "done\n";
    }

    /** Returns the requests of a seed's runs, and forgets them. */
    public List<JsonObject> takeRequests(long seed) throws IOException {
        Path log = folder.resolve("requests" + seed);
        List<String> lines = Files.readAllLines(log);
        Files.delete(log);
        return lines.stream()
                .map(line -> JsonParser.parseString(line).getAsJsonObject())
                .toList();
    }

    /** Returns the seed of each start. */
    public List<Long> seeds() throws IOException {
        return column(0);
    }

    /** Returns the process id of each start. */
    public List<Long> processes() throws IOException {
        return column(1);
    }

    private List<Long> column(int index) throws IOException {
        Path starts = folder.resolve("starts");
        return Files.notExists(starts)
                ? List.of()
                : Files.readAllLines(starts).stream()
                        .map(line -> Long.valueOf(line.split(" ", -1)[index]))
                        .toList();
    }
}
