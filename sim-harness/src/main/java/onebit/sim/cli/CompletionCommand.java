package onebit.sim.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import onebit.cli.Commands;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.Spec;

/** Prints the shell's completion script. */
@Command(
        name = "completion",
        description = "Prints a script that completes commands in bash and zsh.",
        footer = "%nTo use it in this shell: source <(onebit completion)")
final class CompletionCommand implements Runnable {
    /** picocli hands file names to {@code compgen -W}, which would expand any quote or $ in them. */
    private static final String NAMES_EXPANDED = "${IFS}${positionals}\" -- \"${curr_word}\") )";

    private static final String NAMES_AS_THEY_ARE = "\" -- \"${curr_word}\") ${positionals} )";

    @Spec
    private @Nullable CommandSpec spec;

    @Override
    public void run() {
        CommandLine root = Commands.of(new Onebit());
        root.getSubcommands().values().forEach(command -> offerFilesAsGames(command.getCommandSpec()));
        PrintWriter out = Objects.requireNonNull(spec).commandLine().getOut();
        out.print(AutoComplete.bash(root.getCommandName(), root).replace(NAMES_EXPANDED, NAMES_AS_THEY_ARE));
        out.flush();
    }

    /** The generator offers files only for a path, and a game is text because it may be {@code random:NxM}. */
    private static void offerFilesAsGames(CommandSpec command) {
        for (PositionalParamSpec parameter : List.copyOf(command.positionalParameters())) {
            if (parameter.paramLabel().equals("GAME")) {
                command.remove(parameter);
                command.addPositional(PositionalParamSpec.builder()
                        .index(parameter.index())
                        .paramLabel(parameter.paramLabel())
                        .type(Path.class)
                        .build());
            }
        }
    }
}
