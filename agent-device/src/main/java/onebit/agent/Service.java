package onebit.agent;

import java.nio.file.Path;
import onebit.cli.Commands;
import onebit.config.BadInputException;
import onebit.config.Printable;
import onebit.config.RunFailedException;
import org.tinylog.Logger;

/**
 * What systemd runs: {@link AgentCommand} for one file, with the log as its only output. Parsing a command line would
 * load classes that then take 3 MB of a small node's memory for as long as it is up.
 */
final class Service {
    private static final String LOG_FORMAT = "tinylog.writer.format";

    private Service() {}

    public static void main(String[] arguments) {
        // systemd's journal adds the time, and the classes that format one take another 1 MB.
        if (System.getProperty(LOG_FORMAT) == null) {
            System.setProperty(LOG_FORMAT, "{level|min-size=5} {message}");
        }
        try (Agent agent = Agent.open(Path.of(arguments[0]))) {
            Runtime.getRuntime().addShutdownHook(new Thread(agent::close));
            Watchdog.startIfAsked(agent);
            agent.onOutcome(outcome -> Logger.info(
                            "the trial ended ({}) after {} rounds; holding {}",
                            outcome.ending(),
                            outcome.rounds(),
                            Printable.of(outcome.name())))
                    .run();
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
}
