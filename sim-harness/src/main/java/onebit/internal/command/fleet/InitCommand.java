package onebit.internal.command.fleet;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import onebit.cli.Commands;
import onebit.internal.fleet.FleetTemplate;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code onebit fleet init}. */
@Command(name = "init", description = "Writes a commented fleet file to start from.")
final class InitCommand extends FleetCommand.FleetStep {
    @Parameters(paramLabel = "FLEET.toml", arity = "0..1", description = "The new file (default: fleet.toml).")
    Path file = Path.of(FleetCommand.DEFAULT_FILE);

    @Option(
            names = "--template",
            paramLabel = "NAME",
            completionCandidates = TemplateLabels.class,
            description = "The kind of devices: ${COMPLETION-CANDIDATES} (default: plain).")
    String template = FleetTemplate.PLAIN.label();

    static final class TemplateLabels implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Arrays.stream(FleetTemplate.values())
                    .map(FleetTemplate::label)
                    .iterator();
        }
    }

    @Override
    public Integer call() {
        FleetTemplate chosen = FleetTemplate.named(template);
        chosen.write(file);
        String name = FleetCommand.word(file);
        String option = file.equals(Path.of(FleetCommand.DEFAULT_FILE)) ? "" : " --file " + name;
        String next = chosen.oneMachine() ? "run" + option : "build " + name;
        out().println("Wrote " + name + ". " + chosen.edit() + ", then run: onebit fleet " + next);
        return Commands.DONE;
    }
}
