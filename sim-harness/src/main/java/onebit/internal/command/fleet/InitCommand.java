package onebit.internal.command.fleet;

import java.nio.file.Path;
import onebit.cli.Commands;
import onebit.gateway.fleet.FleetFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code onebit fleet init}. */
@Command(name = "init", description = "Writes a commented fleet file to start from.")
final class InitCommand extends FleetCommand.FleetStep {
    @Parameters(paramLabel = "FLEET.toml", arity = "0..1", description = "The new file (default: fleet.toml).")
    Path file = Path.of(FleetCommand.DEFAULT_FILE);

    @Override
    public Integer call() {
        FleetFile.init(file);
        String name = FleetCommand.word(file);
        out().println("Wrote " + name + ". Edit it, then run: onebit fleet build " + name);
        return Commands.DONE;
    }
}
