package onebit.internal.command.fleet;

import java.io.PrintWriter;
import java.util.Objects;
import java.util.concurrent.Callable;
import onebit.cli.Commands;
import onebit.gateway.TrialResult;
import onebit.internal.local.FleetRun;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code onebit fleet run}. */
@Command(
        name = "run",
        description = "Runs the gateway and all nodes of a fleet file in this process, with the live page.")
final class FleetRunCommand implements Callable<Integer> {
    @Spec
    @Nullable
    CommandSpec spec;

    @Mixin
    FleetFileOption fleet = new FleetFileOption();

    @Option(names = "--new", description = "Begin a new trial, whatever the journal holds. The old ones stay in it.")
    boolean anew;

    @Option(names = "--hold", description = "Gather the nodes, but play no round before 'onebit gateway start'.")
    boolean hold;

    @Option(
            names = "--json",
            description = "Print the result, or under track the setting at a stop, as one line of JSON.")
    boolean json;

    @Override
    public Integer call() {
        PrintWriter out = Objects.requireNonNull(spec).commandLine().getOut();
        try (FleetRun run = FleetRun.open(fleet.file(), anew)) {
            Runtime.getRuntime()
                    .addShutdownHook(new Thread(
                            () -> run.interrupt(stop -> out.println(json ? Commands.json(stop.json()) : stop.text()))));
            if (hold) {
                run.hold();
            }
            return run.run(result -> out.println(json ? Commands.json(result.json()) : result.text()))
                    .map(FleetRunCommand::exitCode)
                    .orElse(Commands.FAILED);
        }
    }

    private static int exitCode(TrialResult result) {
        return result.committed() ? Commands.DONE : result.ending().answered() ? Commands.FAILED : Commands.NO_ANSWER;
    }
}
