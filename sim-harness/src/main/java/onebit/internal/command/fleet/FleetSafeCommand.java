package onebit.internal.command.fleet;

import java.util.Objects;
import java.util.concurrent.Callable;
import onebit.cli.Commands;
import onebit.internal.local.FleetParking;
import onebit.internal.node.Parking;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code onebit fleet safe}. */
@Command(name = "safe", description = "Puts the actuators that 'fleet run' drives on their safe actions, and exits.")
final class FleetSafeCommand implements Callable<Integer> {
    @Spec
    @Nullable
    CommandSpec spec;

    @Mixin
    FleetFileOption fleet = new FleetFileOption();

    @Option(names = "--stopped", description = "For a service's last step: keep what a clean stop would have kept.")
    boolean stopped;

    @Override
    public Integer call() {
        // systemd sets this. After a clean end the nodes have made their last moves themselves.
        if (stopped && "success".equals(System.getenv("SERVICE_RESULT"))) {
            return Commands.DONE;
        }
        CommandLine line = Objects.requireNonNull(spec).commandLine();
        return Parking.report(
                FleetParking.makeSafe(fleet.file(), stopped, line.getOut()::println), line.getErr()::println);
    }
}
