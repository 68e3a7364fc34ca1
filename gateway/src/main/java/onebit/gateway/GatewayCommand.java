package onebit.gateway;

import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import onebit.cli.Commands;
import onebit.config.BadInputException;
import onebit.config.RunFailedException;
import onebit.config.Section;
import onebit.gateway.dashboard.ControlLine;
import onebit.gateway.dashboard.Order;
import onebit.gateway.dashboard.Status;
import onebit.internal.fleet.FleetJournal;
import onebit.internal.fleet.FleetTables;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code onebit gateway TRIAL.toml}, and the operator's commands to a gateway that is running. */
@Command(
        name = "gateway",
        description = "Runs a field trial over a broker, or resumes the one in its journal.",
        mixinStandardHelpOptions = true)
public final class GatewayCommand implements Callable<Integer> {
    private static final String FILE = "TRIAL.toml";
    private static final String FILE_HELP = "The trial's file, or the fleet file of 'fleet run'.";

    @Spec
    @Nullable
    CommandSpec spec;

    @Parameters(paramLabel = FILE, arity = "0..1", description = "The trial's file.")
    @Nullable
    Path file;

    @Option(names = "--new", description = "Begin a new trial, whatever the journal holds. The old ones stay in it.")
    boolean anew;

    @Option(names = "--hold", description = "Gather the nodes, but play no round before 'start'.")
    boolean hold;

    @Option(
            names = "--json",
            description = "Print the result, or under track the setting at a stop, as one line of JSON.")
    boolean json;

    GatewayCommand() {}

    @Override
    public Integer call() {
        if (file == null) {
            throw new CommandLine.ParameterException(command(), "Missing required parameter: '" + FILE + "'");
        }
        PrintWriter out = command().getOut();
        Section top = Section.read(file);
        if (FleetTables.isFleetFile(top)) {
            throw new BadInputException(file + " is a fleet file. Run all of it here with 'onebit fleet run --file "
                    + file + "', or give the gateway the trial's file that 'onebit fleet build' writes.");
        }
        try (FieldTrial trial = FieldTrial.open(TrialConfig.of(top), anew)) {
            Thread hook = new Thread(() -> trial.interrupt("onebit gateway", true)
                    .ifPresent(stop -> out.println(json ? Commands.json(stop.json()) : stop.text())));
            Runtime.getRuntime().addShutdownHook(hook);
            if (hold) {
                trial.hold();
            }
            Optional<TrialResult> last =
                    trial.run(result -> out.println(json ? Commands.json(result.json()) : result.text()));
            if (last.isEmpty() || (last.get().ending().answered() && !last.get().committed())) {
                return Commands.FAILED;
            }
            return last.get().committed() ? Commands.DONE : Commands.NO_ANSWER;
        }
    }

    @Command(name = "status", description = "Shows where the trial stands: from its gateway, or else from its journal.")
    void status(
            @Parameters(paramLabel = FILE, description = FILE_HELP) Path trial,
            @Option(names = "--json", description = "Print one line of JSON.") boolean asJson) {
        Path journal = FleetJournal.of(trial);
        JsonObject status = ControlLine.status(journal).orElseGet(() -> Status.stopped(journal));
        command().getOut().println(asJson || json ? Commands.json(status) : Status.text(status));
    }

    @Command(name = "start", description = "Lets a held trial play, or after the end of one begins the next.")
    void start(@Parameters(paramLabel = FILE, description = FILE_HELP) Path trial) {
        order(trial, Order.START, List.of());
    }

    @Command(name = "pause", description = "Stops play until 'resume'. A tracking fleet holds its agreed setting.")
    void pause(@Parameters(paramLabel = FILE, description = FILE_HELP) Path trial) {
        order(trial, Order.PAUSE, List.of());
    }

    @Command(name = "resume", description = "Plays on as soon as every node is there.")
    void resume(@Parameters(paramLabel = FILE, description = FILE_HELP) Path trial) {
        order(trial, Order.RESUME, List.of());
    }

    @Command(name = "abort", description = "Ends the trial without an answer. The nodes take their safe actions.")
    void abort(@Parameters(paramLabel = FILE, description = FILE_HELP) Path trial) {
        order(trial, Order.ABORT, List.of());
    }

    @Command(name = "restart", description = "Aborts the trial and begins a new one.")
    void restart(
            @Parameters(paramLabel = FILE, description = FILE_HELP) Path trial,
            @Option(names = "--without", paramLabel = "ID", split = ",", description = "Nodes to leave out.") @Nullable
                    List<String> without) {
        order(trial, Order.RESTART, without == null ? List.of() : without);
    }

    private void order(Path trial, Order order, List<String> without) {
        JsonObject status = ControlLine.order(FleetJournal.of(trial), order, without)
                .orElseThrow(
                        () -> new RunFailedException("no gateway is running for " + trial + ". Start one with 'onebit "
                                + (FleetTables.isFleetFile(trial) ? "fleet run --file " : "gateway ") + trial + "'."));
        command().getOut().println(Status.headline(status));
    }

    private CommandLine command() {
        return Objects.requireNonNull(spec).commandLine();
    }
}
