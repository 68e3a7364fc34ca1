package onebit.agent;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import onebit.cli.Commands;
import onebit.config.BadInputException;
import onebit.config.Printable;
import onebit.internal.node.Watchdog;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.UnmatchedArgumentException;

/** {@code onebit agent NODE.toml}. */
@Command(
        name = "agent",
        description =
                "Runs a node, or several, until it is stopped. It then takes its safe action, unless on_stop says otherwise.",
        mixinStandardHelpOptions = true,
        versionProvider = Commands.Version.class)
public final class AgentCommand implements Callable<Integer> {
    private static final String FILES = "The node's file, or those of several nodes on this machine.";

    @Spec
    @Nullable
    CommandSpec spec;

    @Parameters(paramLabel = "NODE.toml", arity = "0..*", description = FILES)
    List<Path> files = new ArrayList<>();

    @Option(names = "--json", description = "Print the end of each trial as one line of JSON.")
    boolean json;

    AgentCommand() {}

    public static void main(String[] arguments) {
        System.exit(Commands.of(new AgentCommand()).execute(arguments));
    }

    @Override
    public Integer call() {
        PrintWriter out = out();
        if (files.isEmpty()) {
            throw new BadInputException("give the node's file: onebit agent NODE.toml");
        }
        if (files.size() > 1) {
            refuseMisspeltCommand();
            NodeFiles.group(files, (node, outcome) -> {
                        JsonObject named = json(outcome);
                        named.addProperty("node", node.id().name());
                        out.println(json ? Commands.json(named) : node.id() + ": " + text(outcome));
                    })
                    .runAsProcess();
            return Commands.DONE;
        }
        try (Agent agent = Agent.open(files.get(0))) {
            Runtime.getRuntime().addShutdownHook(new Thread(agent::close));
            Watchdog.startIfAsked(agent::sinceLastTurn);
            agent.onOutcome(outcome -> out.println(json ? Commands.json(json(outcome)) : text(outcome)))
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
            @Parameters(paramLabel = "NODE.toml", arity = "1..*", description = FILES) List<Path> nodes,
            @Option(names = "--step", description = "Go through every action, and suggest a settle time.")
                    boolean step) {
        return NodeFiles.check(nodes, step, out()::println);
    }

    @Command(
            name = "safe",
            mixinStandardHelpOptions = true,
            description = "Puts a node's actuator on its safe action, and exits.")
    int safe(
            @Parameters(paramLabel = "NODE.toml", arity = "1..*", description = FILES) List<Path> nodes,
            @Option(
                            names = "--stopped",
                            description =
                                    "For a service's last step: with on_stop = \"hold\", take the committed action.")
                    boolean stopped) {
        PrintWriter err = Objects.requireNonNull(spec).commandLine().getErr();
        return NodeFiles.makeSafe(nodes, stopped, out()::println, err::println);
    }

    private void refuseMisspeltCommand() {
        String first = files.get(0).toString();
        if (first.matches("[\\p{Alpha}-]+") && Files.notExists(files.get(0))) {
            throw new UnmatchedArgumentException(Objects.requireNonNull(spec).commandLine(), List.of(first));
        }
    }

    private PrintWriter out() {
        return Objects.requireNonNull(spec).commandLine().getOut();
    }

    private static JsonObject json(Agent.Outcome outcome) {
        JsonArray counters = new JsonArray();
        outcome.counters().forEach(counters::add);
        JsonObject object = new JsonObject();
        object.addProperty("ending", outcome.ending());
        object.addProperty("rounds", outcome.rounds());
        object.addProperty("action", outcome.action());
        object.addProperty("name", outcome.name());
        object.add("counters", counters);
        return object;
    }

    private static String text(Agent.Outcome outcome) {
        String name = Printable.of(outcome.name());
        return outcome.action() == null
                ? "no answer (" + outcome.ending() + ") after " + outcome.rounds() + " rounds; safe on " + name
                : "committed to " + name + " after " + outcome.rounds() + " rounds";
    }
}
