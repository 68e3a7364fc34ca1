package onebit.internal.command.fleet;

import java.io.Console;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import onebit.cli.Commands;
import onebit.config.BadInputException;
import onebit.config.Printable;
import onebit.config.Section;
import onebit.gateway.fleet.Card;
import onebit.gateway.fleet.Deployment;
import onebit.gateway.fleet.FleetBuild;
import onebit.gateway.fleet.FleetFile;
import onebit.internal.fleet.FleetTables;
import onebit.internal.local.LocalFleet;
import onebit.internal.rehearsal.FleetForecast;
import onebit.internal.rehearsal.FleetPace;
import onebit.internal.rehearsal.RehearsedFleet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code onebit fleet}. */
@Command(
        name = "fleet",
        description = "From one fleet file to running nodes.",
        subcommands = {
            InitCommand.class,
            FleetRunCommand.class,
            FleetSafeCommand.class,
            FleetServiceCommand.class,
            FleetCommand.Build.class,
            FleetCommand.Flash.class,
            FleetCommand.Deploy.class
        })
public final class FleetCommand {
    static final String DEFAULT_FILE = "fleet.toml";
    private static final Pattern LOOPBACK = Pattern.compile("(?i)://(localhost|127\\.[\\d.]+|\\[::1])[:/']");

    /** Returns a path as it can be pasted into a shell. */
    static String word(Path path) {
        String text = Printable.of(path.toString());
        return text.matches("[\\w./][\\w./-]*") ? text : "'" + text.replace("'", "'\\''") + "'";
    }

    private static FleetFile read(Path file) {
        FleetFile fleet = FleetFile.read(file, new NodeFileCheck());
        // That checks each node alone, and this all together.
        LocalFleet.read(file);
        return fleet;
    }

    abstract static class FleetStep implements Callable<Integer> {
        @Spec
        @Nullable
        CommandSpec spec;

        PrintWriter out() {
            return Objects.requireNonNull(spec).commandLine().getOut();
        }

        PrintWriter err() {
            return Objects.requireNonNull(spec).commandLine().getErr();
        }

        void warn(FleetBuild.Changes changes) {
            changes.warnings().forEach(warning -> err().println("onebit: " + warning));
        }
    }

    /** What {@code flash} and {@code deploy} share. */
    private abstract static class Delivery extends FleetStep {
        @Option(names = "--file", paramLabel = "FLEET.toml", description = "The fleet file (default: fleet.toml).")
        Path file = Path.of(DEFAULT_FILE);

        @Option(names = "--deb", paramLabel = "FILE", description = "The node's package (default: this release's).")
        @Nullable
        Path deb;

        FleetFile built() {
            FleetFile fleet = read(file);
            FleetBuild.Changes changes = FleetBuild.refresh(fleet);
            warn(changes);
            Section broker = FleetTables.read(file).broker();
            if (broker.has("url") && LOOPBACK.matcher(broker.plain("url")).find()) {
                err().println("onebit: " + broker.place("url") + ": the url is on loopback, so each node will look for"
                        + " the broker on itself. Give the name by which the nodes reach its machine.");
            }
            if (changes.brokerChanged()) {
                err().println("onebit: The broker's files changed. Restart it, or run again: sudo sh "
                        + word(fleet.folder().resolve("broker/install.sh")));
            }
            return fleet;
        }

        /** A checkout, the tarball and the installed package all keep the node's package beside onebit.jar. */
        Path agentPackage() {
            if (deb != null) {
                return deb;
            }
            CodeSource code = FleetCommand.class.getProtectionDomain().getCodeSource();
            Path beside = Path.of(URI.create(code.getLocation().toString())).resolveSibling("onebit-agent.deb");
            if (Files.notExists(beside)) {
                throw new BadInputException(beside + " is missing. Run 'mvn package', or name the package with --deb.");
            }
            return beside;
        }
    }

    @Command(
            name = "build",
            description = "Checks the fleet file, and writes the files of the nodes, the gateway and the broker.")
    static final class Build extends FleetStep {
        @Parameters(paramLabel = "FLEET.toml", arity = "0..1", description = "The fleet file (default: fleet.toml).")
        Path file = Path.of(DEFAULT_FILE);

        @Override
        public Integer call() {
            PrintWriter out = out();
            String option = file.equals(Path.of(DEFAULT_FILE)) ? "" : " --file " + word(file);
            if (FleetTables.read(file).staysOnThisMachine()) {
                LocalFleet.readForThisMachine(file);
                out.println(
                        word(file) + " is in order. Its [broker] has no url or host, so there is nothing to build.");
                RehearsedFleet.readUnlessHarnessed(file).ifPresent(this::forecast);
                out.println("Run the gateway and the nodes here:");
                out.println("  onebit fleet run" + option);
                return Commands.DONE;
            }
            FleetFile fleet = read(file);
            FleetBuild.Changes changes = FleetBuild.run(fleet);
            warn(changes);
            out.println(word(fleet.folder()) + " is up to date. It holds the fleet's secrets: back it up.");
            if (changes.brokerChanged()) {
                out.println(changes.first() ? "Start the broker:" : "The broker's files changed. Start it anew:");
                out.println("  mosquitto -c " + word(fleet.folder().resolve("broker/mosquitto.conf")));
                out.println("  sudo sh " + word(fleet.folder().resolve("broker/install.sh")) + "   # or as a service");
            }
            if (!changes.changedNodes().isEmpty()) {
                out.println("Give the nodes their new files:");
                out.println("  onebit fleet flash" + option + " "
                        + changes.changedNodes().get(0) + " BOOT_DIR   # each freshly imaged card");
                out.println("  onebit fleet deploy" + option + " " + String.join(" ", changes.changedNodes())
                        + "   # or running nodes");
            }
            RehearsedFleet.readUnlessHarnessed(file).ifPresent(this::forecast);
            out.println("Run the trial:");
            out.println("  onebit gateway " + word(fleet.trialFile()));
            out.println("Or, if this machine reaches all the parts, run the gateway and the nodes here:");
            out.println("  onebit fleet run" + option);
            return Commands.DONE;
        }

        private void forecast(RehearsedFleet fleet) {
            FleetPace pace = fleet.pace();
            FleetForecast forecast = FleetForecast.of(fleet, pace.rounds());
            out().println("Expected duration: " + forecast.words() + " For more: onebit plan " + word(file));
            if (!pace.guesses().isEmpty()) {
                out().println(pace.guesses());
            }
            if (!forecast.warning().isEmpty()) {
                err().println("onebit: warning: " + forecast.warning());
            }
        }
    }

    @Command(name = "flash", description = "Makes a freshly imaged Raspberry Pi OS card a node.")
    static final class Flash extends Delivery {
        @Parameters(index = "0", paramLabel = "NODE", description = "The node's id.")
        String id = "";

        @Parameters(index = "1", paramLabel = "BOOT_DIR", description = "Where the card's boot partition is mounted.")
        Path boot = Path.of("");

        @Override
        public Integer call() {
            Card card = Card.at(boot);
            List<String> warnings = card.warnings();
            String hook = card.flash(built(), id, agentPackage());
            warnings.forEach(warning -> err().println("onebit: " + Printable.of(warning)));
            out().println(word(boot) + " is now the node '" + id + "', through " + hook + ".");
            out().println("Eject the card and boot it where it reaches the internet: it installs Java, then joins.");
            return Commands.DONE;
        }
    }

    @Command(name = "deploy", description = "Installs or upgrades running nodes over SSH.")
    static final class Deploy extends Delivery implements Deployment.Terminal {
        @Parameters(paramLabel = "NODE", description = "The nodes' ids (default: all).")
        List<String> ids = new ArrayList<>();

        @Option(names = "--ssh-config", paramLabel = "FILE", description = "SSH's file (default: ~/.ssh/config).")
        @Nullable
        Path sshConfig;

        @Override
        public Integer call() {
            FleetFile fleet = built();
            List<String> chosen = ids.isEmpty() ? fleet.ids() : ids;
            List<String> ssh = sshConfig == null ? List.of("ssh") : List.of("ssh", "-F", sshConfig.toString());
            List<String> failed = new Deployment(fleet, agentPackage(), ssh, this).run(chosen);
            chosen.stream()
                    .distinct()
                    .forEach(id -> out().println(id + (failed.contains(id) ? ": failed" : ": deployed")));
            return failed.isEmpty() ? Commands.DONE : Commands.FAILED;
        }

        @Override
        public void show(String line) {
            err().println(line);
        }

        @Override
        @SuppressWarnings("SystemConsoleNull") // It is null without a terminal on Java 17 to 21.
        public @Nullable String askSecret(String prompt) {
            Console console = System.console();
            char[] typed = console == null ? null : console.readPassword("%s", prompt);
            return typed == null ? null : new String(typed);
        }
    }
}
