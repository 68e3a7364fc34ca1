package onebit.internal.local;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import onebit.config.BadInputException;
import onebit.config.Printable;

/** The systemd unit that runs a fleet file at every boot, as the user who owns its journal and state. */
public final class FleetUnit {
    private FleetUnit() {}

    /**
     * Returns the unit's text.
     *
     * @param command the words that start onebit
     */
    public static String text(LocalFleet fleet, List<String> command, String user, Path javaHome) {
        FleetBroker.addressInside(fleet);
        Path file = fleet.tables().top().file().toAbsolutePath().normalize();
        Path variables = fleet.tables().beside(".env").toAbsolutePath().normalize();
        return String.join(
                "\n",
                "[Unit]",
                "Description=onebit fleet " + fleet.trial().plan().fleet().name(),
                "Wants=network-online.target",
                "After=network-online.target mosquitto.service",
                "RequiresMountsFor=" + quoted(file.toString()),
                "StartLimitIntervalSec=0",
                "",
                "[Service]",
                "User=" + plain(user),
                "Environment=" + quoted("JAVA_HOME=" + javaHome),
                "# For the variables that password_env and token_env name, if any.",
                "EnvironmentFile=-" + plain(variables.toString()),
                "ExecStart=" + line(command, "fleet", "run", "--file", file.toString()),
                "# An output stays driven after its process dies.",
                "ExecStopPost=-" + line(command, "fleet", "safe", "--stopped", "--file", file.toString()),
                "# SIGTERM goes to the JVM alone, which may run commands for the last moves.",
                "KillMode=mixed",
                "# A trial without an answer (3) has ended too, and a mistake in the file (2) will not mend itself.",
                "SuccessExitStatus=3 143",
                "Restart=on-failure",
                "RestartPreventExitStatus=2",
                "RestartSec=10s",
                "NoNewPrivileges=yes",
                "LimitCORE=0",
                "",
                "[Install]",
                "WantedBy=multi-user.target",
                "");
    }

    private static String line(List<String> command, String... arguments) {
        // systemd fills in variables in the arguments, but not in the program's path.
        return quoted(command.get(0)) + " "
                + Stream.concat(command.stream().skip(1), Stream.of(arguments))
                        .map(word -> quoted(word.replace("$", "$$")))
                        .collect(Collectors.joining(" "));
    }

    private static String quoted(String word) {
        String text = plain(word);
        return text.matches("[\\w./=:+-]+")
                ? text
                : "\"" + text.replace("\\", "\\\\").replace("\"", "\\\"") + "\"";
    }

    private static String plain(String text) {
        if (!text.equals(Printable.of(text))) {
            throw new BadInputException(Printable.of(text) + ": a unit cannot hold control characters. Rename it.");
        }
        return text.replace("%", "%%");
    }
}
