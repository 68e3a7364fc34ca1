package onebit.agent;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import onebit.agent.check.NodeCheck;
import onebit.agent.config.NodeConfig;
import onebit.cli.Commands;
import onebit.config.BadInputException;
import onebit.config.Printable;
import onebit.hardware.Board;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code onebit agent NODE.toml}. */
@Command(
        name = "agent",
        description = "Runs a node until it is stopped. It then takes its safe action.",
        mixinStandardHelpOptions = true,
        versionProvider = Commands.Version.class)
public final class AgentCommand implements Callable<Integer> {
    @Spec
    @Nullable
    CommandSpec spec;

    @Parameters(paramLabel = "NODE.toml", arity = "0..1", description = "The node's file.")
    @Nullable
    Path file;

    @Option(names = "--json", description = "Print the end of each trial as one line of JSON.")
    boolean json;

    AgentCommand() {}

    public static void main(String[] arguments) {
        System.exit(Commands.of(new AgentCommand()).execute(arguments));
    }

    @Override
    public Integer call() {
        PrintWriter out = out();
        if (file == null) {
            throw new BadInputException("give the node's file: onebit agent NODE.toml");
        }
        try (Agent agent = Agent.open(file)) {
            Runtime.getRuntime().addShutdownHook(new Thread(agent::close));
            Watchdog.startIfAsked(agent);
            agent.onOutcome(outcome -> out.println(json ? json(outcome) : text(outcome)))
                    .run();
        }
        return Commands.DONE;
    }

    @Command(
            name = "check",
            mixinStandardHelpOptions = true,
            description =
                    "Checks a node's file, tries its broker and probes its parts. The actuator takes its safe action.")
    int check(
            @Parameters(paramLabel = "NODE.toml", description = "The node's file.") Path node,
            @Option(names = "--step", description = "Go through every action, and suggest a settle time.")
                    boolean step) {
        try (Board board = Board.local()) {
            return new NodeCheck(NodeConfig.read(node), board, out()::println).run(step)
                    ? Commands.DONE
                    : Commands.FAILED;
        }
    }

    @Command(
            name = "safe",
            mixinStandardHelpOptions = true,
            description = "Puts a node's actuator on its safe action, and exits.")
    int safe(@Parameters(paramLabel = "NODE.toml", description = "The node's file.") Path node) {
        try (Board board = Board.local()) {
            new NodeCheck(NodeConfig.read(node), board, out()::println).makeSafe();
            return Commands.DONE;
        }
    }

    private PrintWriter out() {
        return Objects.requireNonNull(spec).commandLine().getOut();
    }

    private static String json(Agent.Outcome outcome) {
        JsonArray counters = new JsonArray();
        outcome.counters().forEach(counters::add);
        JsonObject object = new JsonObject();
        object.addProperty("ending", outcome.ending());
        object.addProperty("rounds", outcome.rounds());
        object.addProperty("action", outcome.action());
        object.addProperty("name", outcome.name());
        object.add("counters", counters);
        return Commands.json(object);
    }

    private static String text(Agent.Outcome outcome) {
        String name = Printable.of(outcome.name());
        return outcome.action() == null
                ? "no answer (" + outcome.ending() + ") after " + outcome.rounds() + " rounds; safe on " + name
                : "committed to " + name + " after " + outcome.rounds() + " rounds";
    }
}
