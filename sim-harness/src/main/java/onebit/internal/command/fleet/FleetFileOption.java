package onebit.internal.command.fleet;

import java.nio.file.Path;
import onebit.config.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The fleet file, which may be given as {@code flash} takes it or as {@code build} does. */
final class FleetFileOption {
    @Option(names = "--file", paramLabel = "FLEET.toml", description = "The fleet file (default: fleet.toml).")
    @Nullable
    Path option;

    @Parameters(paramLabel = "FLEET.toml", arity = "0..1", description = "The same as --file.")
    @Nullable
    Path argument;

    Path file() {
        if (option != null && argument != null) {
            throw new BadInputException("give one fleet file, with or without --file.");
        }
        return option != null ? option : argument != null ? argument : Path.of("fleet.toml");
    }
}
