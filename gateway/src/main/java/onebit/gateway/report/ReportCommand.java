package onebit.gateway.report;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import onebit.cli.Commands;
import onebit.internal.fleet.FleetJournal;
import onebit.internal.fleet.FleetTables;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code onebit report JOURNAL}. */
@Command(name = "report", description = "Writes a journal's trials as one HTML page with plots, and as CSV and JSON.")
public final class ReportCommand implements Callable<Integer> {
    @Spec
    @Nullable
    CommandSpec spec;

    @Parameters(
            paramLabel = "JOURNAL",
            description = "The journal of 'gateway' or 'hil --journal', or a fleet file. It may be in use.")
    Path journal = Path.of("");

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder to write to. Default: NAME-report, beside NAME.journal.")
    @Nullable
    Path folder;

    ReportCommand() {}

    @Override
    public Integer call() {
        if (String.valueOf(journal.getFileName()).toLowerCase(Locale.ROOT).endsWith(".toml")
                && FleetTables.isFleetFile(journal)) {
            journal = FleetJournal.of(journal);
        }
        String name = String.valueOf(journal.getFileName()).replaceFirst("(?i)\\.journal$", "");
        PrintWriter out = Objects.requireNonNull(spec).commandLine().getOut();
        Report.write(journal, folder != null ? folder : journal.resolveSibling(name + "-report"))
                .forEach(out::println);
        return Commands.DONE;
    }
}
