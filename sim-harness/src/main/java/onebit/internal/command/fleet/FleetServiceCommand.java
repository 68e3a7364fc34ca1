package onebit.internal.command.fleet;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import onebit.cli.Commands;
import onebit.internal.local.FleetUnit;
import onebit.internal.local.LocalFleet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code onebit fleet service}. */
@Command(name = "service", description = "Prints a systemd unit that does 'fleet run' at every boot, as this user.")
final class FleetServiceCommand implements Callable<Integer> {
    @Spec
    @Nullable
    CommandSpec spec;

    @Mixin
    FleetFileOption fleet = new FleetFileOption();

    @Override
    public Integer call() {
        CommandLine line = Objects.requireNonNull(spec).commandLine();
        LocalFleet read = LocalFleet.readForThisMachine(fleet.file());
        Path javaHome = Path.of(System.getProperty("java.home"));
        line.getOut().print(FleetUnit.text(read, command(javaHome), System.getProperty("user.name"), javaHome));
        line.getOut().flush();
        return Commands.DONE;
    }

    /** A launcher says where it is. It is preferred, since it has the flags that keep the process small. */
    private static List<String> command(Path javaHome) {
        String launcher = System.getProperty("onebit.launcher");
        if (launcher != null) {
            return List.of(Path.of(launcher).toAbsolutePath().toString());
        }
        String jar = FleetServiceCommand.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toString();
        return List.of(
                javaHome.resolve("bin/java").toString(),
                "-jar",
                Path.of(URI.create(jar)).toString());
    }
}
