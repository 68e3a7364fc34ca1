package onebit.internal.world.program;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import onebit.config.Section;
import onebit.internal.world.TimedWorld;

/**
 * A file with {@code model = "command"}.
 *
 * @param place the file and line of the command, for errors
 * @param folder where the program runs
 * @param command the program and its arguments
 * @param timeout how long it may take over its first line, and over each answer
 * @param timeToEnd how long it may take to end once its input is closed
 */
public record WorldCommand(String place, Path folder, List<String> command, Duration timeout, Duration timeToEnd) {
    public static final String MODEL = "command";

    private static final Duration DEFAULT_TIMEOUT = Duration.ofMinutes(1);
    private static final Duration TIME_TO_END = Duration.ofMinutes(2);

    /** Reads the file that a {@code GAME} argument names, if it is of this model. It starts nothing. */
    public static Optional<WorldCommand> named(String argument) {
        if (!argument.toLowerCase(Locale.ROOT).endsWith(".toml")) {
            return Optional.empty();
        }
        try {
            Section top = Section.read(Path.of(argument));
            top.requireVersion(1);
            return top.text("model", "").strip().equalsIgnoreCase(MODEL) ? Optional.of(read(top)) : Optional.empty();
        } catch (InvalidPathException e) {
            // The reader of games says what is wrong with it.
            return Optional.empty();
        }
    }

    private static WorldCommand read(Section top) {
        top.allow("version", "model", "command", "timeout");
        List<String> command = top.has("command") && !top.isList("command") ? List.of() : top.texts("command");
        if (command.isEmpty() || command.get(0).isBlank()) {
            throw top.error(
                    "command",
                    "command must list a program and its arguments, as in [\"python3\", \"room.py\"]. No shell reads it.");
        }
        Duration timeout = top.duration("timeout", DEFAULT_TIMEOUT);
        if (timeout.isZero()) {
            throw top.error("timeout", "timeout must be longer than 0.");
        }
        Path folder = top.file().toAbsolutePath().resolveSibling(".");
        return new WorldCommand(top.place("command"), folder, command, timeout, TIME_TO_END);
    }

    /** Starts the program for the run with this seed, and reads its first line. */
    public TimedWorld start(long seed) {
        WorldProcess process = new WorldProcess(this, seed);
        try {
            return new ProgramWorld(process);
        } catch (RuntimeException | Error e) {
            process.close();
            throw e;
        }
    }
}
