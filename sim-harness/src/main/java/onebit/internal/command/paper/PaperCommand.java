package onebit.internal.command.paper;

import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import onebit.cli.Commands;
import onebit.config.Printable;
import onebit.internal.command.options.FigureFolder;
import onebit.sim.chart.Folder;
import onebit.sim.paper.Paper;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code onebit paper}: reproduces the paper's figures. */
@Command(name = "paper", description = "Draws the paper's figures, as SVG, PNG and CSV.")
public final class PaperCommand implements Callable<Integer> {
    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The folder to write to.")
    private Path out = Path.of("");

    @Spec
    private @Nullable CommandSpec spec;

    @Override
    public Integer call() {
        CommandLine command = Objects.requireNonNull(spec).commandLine();
        Folder folder = FigureFolder.open(out, "figure-1", "figure-2", "regret", "race", "success");
        Paper.write(folder, Paper.GAMES, step -> command.getErr().println("onebit: " + step + "..."));
        folder.written().forEach(file -> command.getOut().println(Printable.of(file.toString())));
        return Commands.DONE;
    }
}
