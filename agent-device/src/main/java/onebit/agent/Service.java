package onebit.agent;

import java.nio.file.Path;
import java.util.stream.Stream;
import onebit.cli.Commands;
import onebit.config.BadInputException;
import onebit.config.Printable;
import onebit.config.RunFailedException;
import onebit.internal.node.Watchdog;
import org.tinylog.Logger;

/**
 * What systemd runs: {@link AgentCommand} with the log as its only output. Parsing a command line would
 * load classes that then take 3 MB of a small node's memory for as long as it is up.
 */
final class Service {
    private static final String LOG_FORMAT = "tinylog.writer.format";

    private Service() {}

    public static void main(String[] arguments) {
        // systemd's journal adds the time, and the classes that format one take another 1 MB.
        if (System.getProperty(LOG_FORMAT) == null) {
            String label = arguments.length == 1 ? "" : "{context: node}";
            System.setProperty(LOG_FORMAT, "{level|min-size=5} " + label + "{message}");
        }
        try {
            if (arguments.length == 1) {
                runAlone(Path.of(arguments[0]));
            } else {
                NodeFiles.group(Stream.of(arguments).map(Path::of).toList(), (node, outcome) -> log(outcome))
                        .runAsProcess();
            }
        } catch (BadInputException | RunFailedException e) {
            Logger.error("{}", e.getMessage());
            System.exit(e instanceof BadInputException ? Commands.BAD_INPUT : Commands.FAILED);
        } catch (RuntimeException | Error e) {
            // Other threads would keep a dead node's process alive.
            Logger.error(e, "unexpected failure");
            System.exit(Commands.FAILED);
        }
        System.exit(Commands.DONE);
    }

    private static void runAlone(Path file) {
        try (Agent agent = Agent.open(file)) {
            Runtime.getRuntime().addShutdownHook(new Thread(agent::close));
            Watchdog.startIfAsked(agent::sinceLastTurn);
            agent.onOutcome(Service::log).run();
        }
    }

    private static void log(Agent.Outcome outcome) {
        Logger.info(
                "the trial ended ({}) after {} rounds; holding {}",
                outcome.ending(),
                outcome.rounds(),
                Printable.of(outcome.name()));
    }
}
