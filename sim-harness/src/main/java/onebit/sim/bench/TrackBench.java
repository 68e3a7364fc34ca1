package onebit.sim.bench;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import onebit.config.Quantities;
import onebit.config.RunFailedException;
import onebit.config.TextFile;
import onebit.internal.day.Day;
import onebit.internal.day.DayResult;
import onebit.internal.day.DayWatcher;
import onebit.internal.day.Schedule;
import onebit.internal.world.TimedWorld;
import onebit.internal.world.program.WorldCommand;
import onebit.learn.Algorithm;
import onebit.learn.Settings;
import onebit.sim.engine.Runs;
import org.jspecify.annotations.Nullable;

/**
 * How well {@code track} does in moving worlds that score themselves, beside selfish play. Each is a Python program that
 * ends by writing a line of JSON to the file that {@code WORLD_SCORE} names. The figures are seeded, and depend on no clock.
 */
final class TrackBench {
    private static final String ROOM = "room.py";
    private static final String RADIOS = "radios.py";
    private static final String WIND = "wind.py";
    private static final Duration PATIENCE = Duration.ofMinutes(5);
    private static final Settings TRACK = new Settings(Algorithm.TRACK, Settings.UNLIMITED, 0);
    private static final Settings RACE = new Settings(Algorithm.RACE, Settings.UNLIMITED, 0);

    private final @Nullable Path worlds;
    private final BenchSize size;

    /** One field of a world's score, and the bound on its mean; or on its median, where it is a time that may never come. */
    private record Goal(String field, String what, boolean atLeast, double bound, boolean median) {}

    /** One world, played for some seeds from 0. */
    private record Row(String name, List<String> program, Schedule schedule, int seeds, List<Goal> goals) {}

    TrackBench(@Nullable Path worlds, BenchSize size) {
        this.worlds = worlds;
        this.size = size;
    }

    static boolean holdsWorlds(Path folder) {
        return Stream.of(ROOM, RADIOS, WIND).map(folder::resolve).anyMatch(Files::isRegularFile);
    }

    List<Figure> all() {
        List<Figure> figures = new ArrayList<>();
        rows().forEach(row -> figures.addAll(measure(row)));
        figures.add(steady("still", true, List.of("--sky", "still")));
        figures.add(steady("step", false, List.of("--sky", "step", "--at", "60")));
        return figures;
    }

    private static List<Row> rows() {
        Goal last = new Goal("final", "last setting", true, 0.98, false);
        List<String> hall = List.of(RADIOS, "--still", "--links", "../data/channels/hall.csv", "--best", "97.064");
        return List.of(
                new Row(
                        "room",
                        List.of(ROOM),
                        schedule(300, 100, 600),
                        6,
                        List.of(
                                new Goal("score", "score", true, 0.965, false),
                                new Goal("under_threshold", "time under threshold", false, 0.1, false),
                                moves(3))),
                new Row(
                        "step",
                        List.of(ROOM, "--sky", "step"),
                        schedule(300, 100, 45),
                        12,
                        List.of(new Goal("recovery_s", "seconds to recover", false, 60, true))),
                new Row(
                        "radios",
                        List.of(RADIOS),
                        schedule(300, 20, 600),
                        3,
                        List.of(new Goal("score", "score", true, 0.95, false), moves(1))),
                new Row(
                        "hall",
                        hall,
                        schedule(5_000, 20, 120),
                        3,
                        List.of(
                                new Goal(last.field(), last.what(), true, 0.985, false),
                                new Goal("readings", "readings", false, 1_440, false))),
                new Row("wind", List.of(WIND), schedule(1_000, 20, 180), 3, List.of(last)));
    }

    private static Goal moves(double most) {
        return new Goal("moves_per_node_hour", "moves a node and hour", false, most, false);
    }

    private static Schedule schedule(int roundMillis, int networkMillis, int minutes) {
        return new Schedule(
                Duration.ofMillis(roundMillis), Duration.ofMillis(networkMillis), Duration.ofMinutes(minutes), false);
    }

    private List<Figure> measure(Row row) {
        Path folder = folderWith(row.program().get(0));
        if (folder == null) {
            return List.of(missing(
                    "track-" + row.name(), "track, " + row.name(), row.program().get(0)));
        }
        int seeds = size.scaled(row.seeds());
        List<JsonObject> ours = Runs.list(
                0,
                seeds,
                seed -> scored(
                        folder,
                        row.program(),
                        seed,
                        world -> Day.play(world, TRACK, row.schedule(), seed, DayWatcher.NONE)));
        List<JsonObject> selfish = Runs.list(
                0,
                seeds,
                seed -> scored(
                        folder,
                        row.program(),
                        seed,
                        world -> Day.selfish(world, row.schedule(), seed, DayWatcher.NONE)));
        List<Figure> figures = new ArrayList<>();
        for (Goal goal : row.goals()) {
            Figure figure = figure("track", row, goal, ours);
            figures.add(goal.atLeast() ? figure.atLeast(goal.bound()) : figure.atMost(goal.bound()));
            figures.add(figure("selfish", row, goal, selfish));
        }
        return figures;
    }

    private static Figure figure(String who, Row row, Goal goal, List<JsonObject> scores) {
        double[] values = scores.stream()
                .mapToDouble(score -> value(score, goal, row))
                .sorted()
                .toArray();
        double middle = goal.median()
                ? (values[(values.length - 1) / 2] + values[values.length / 2]) / 2
                : Arrays.stream(values).average().orElseThrow();
        double worst = values[goal.atLeast() ? 0 : values.length - 1];
        String name = who + "-" + row.name() + "-" + goal.field().replace('_', '-');
        String what = who + ", " + row.name() + ": " + (goal.median() ? "median " : "mean ") + goal.what();
        return Figure.of(name, what, middle)
                .noting("the worst of " + values.length + " seeds has " + Quantities.number(worst));
    }

    /** A time that never came counts as the whole run. */
    private static double value(JsonObject score, Goal goal, Row row) {
        JsonElement value = score.get(goal.field());
        if (value != null && value.isJsonNull() && goal.median()) {
            return (double) Objects.requireNonNull(row.schedule().duration()).toSeconds();
        }
        if (value == null
                || !value.isJsonPrimitive()
                || !value.getAsJsonPrimitive().isNumber()) {
            throw new RunFailedException("--worlds: a world's score has no number for " + goal.field() + ".");
        }
        return value.getAsDouble();
    }

    private Figure steady(String sky, boolean truth, List<String> options) {
        String name = "steady-" + sky;
        String what = "race, five lamps, " + sky + " daylight: steady is right";
        Path folder = folderWith(ROOM);
        if (folder == null) {
            return missing(name, what, ROOM);
        }
        List<String> program = new ArrayList<>(List.of(ROOM, "--lamps", "0", "1", "2", "3", "4"));
        program.addAll(options);
        Schedule once = new Schedule(Duration.ofMillis(300), Schedule.DEFAULT_NETWORK_TIME, null, false);
        List<Boolean> right = Runs.list(0, size.scaled(100), seed -> {
            try (TimedWorld world = start(folder, List.of(), program, seed)) {
                return Boolean.valueOf(truth)
                        .equals(Day.play(world, RACE, once, seed, DayWatcher.NONE)
                                .counts()
                                .steady());
            }
        });
        return Figure.of(
                        name,
                        what,
                        (double) right.stream().filter(Boolean::booleanValue).count() / right.size())
                .atLeast(0.95);
    }

    private static JsonObject scored(
            Path folder, List<String> program, long seed, Function<TimedWorld, DayResult> player) {
        try {
            Path file = Files.createTempFile("onebit-score", ".json");
            try (TimedWorld world = start(folder, List.of("WORLD_SCORE=" + file), program, seed)) {
                var unused = player.apply(world);
                JsonElement score = JsonParser.parseString(Files.readString(file));
                if (!score.isJsonObject()) {
                    throw world.failure("wrote no score to the file that WORLD_SCORE names.");
                }
                return score.getAsJsonObject();
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new RunFailedException(
                    "cannot use a temporary file for a world's score: " + TextFile.reason(e) + ".", e);
        } catch (JsonParseException e) {
            throw new RunFailedException("--worlds: " + program.get(0) + " wrote a score that is not JSON.", e);
        }
    }

    private static TimedWorld start(Path folder, List<String> variables, List<String> program, long seed) {
        List<String> command = Stream.of(List.of("env"), variables, List.of("python3", "-B"), program)
                .flatMap(List::stream)
                .toList();
        return new WorldCommand("--worlds", folder, command, PATIENCE, PATIENCE).start(seed);
    }

    private @Nullable Path folderWith(String program) {
        return worlds != null && Files.isRegularFile(worlds.resolve(program)) ? worlds.toAbsolutePath() : null;
    }

    private static Figure missing(String name, String what, String program) {
        return Figure.skipped(name, what, "it needs --worlds DIR with " + program);
    }
}
