package onebit.gateway;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import onebit.cli.Commands;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code onebit gateway TRIAL.toml}. */
@Command(
        name = "gateway",
        description = "Runs a field trial over a broker, or resumes the one in its journal.",
        mixinStandardHelpOptions = true)
public final class GatewayCommand implements Callable<Integer> {
    @Spec
    @Nullable
    CommandSpec spec;

    @Parameters(paramLabel = "TRIAL.toml", description = "The trial's file.")
    Path file = Path.of("");

    @Option(names = "--new", description = "Begin a new trial, whatever the journal holds. The old ones stay in it.")
    boolean anew;

    @Option(names = "--json", description = "Print the result as one line of JSON.")
    boolean json;

    GatewayCommand() {}

    @Override
    public Integer call() {
        PrintWriter out = Objects.requireNonNull(spec).commandLine().getOut();
        try (FieldTrial trial = FieldTrial.open(TrialConfig.read(file), anew)) {
            Thread hook = new Thread(trial::close);
            Runtime.getRuntime().addShutdownHook(hook);
            Optional<TrialResult> last =
                    trial.run(result -> out.println(json ? Commands.json(result.json()) : result.text()));
            if (last.isEmpty() || (last.get().ending().answered() && !last.get().committed())) {
                return Commands.FAILED;
            }
            return last.get().committed() ? Commands.DONE : Commands.NO_ANSWER;
        }
    }
}
