package onebit.gateway.fleet;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import onebit.config.Section;
import onebit.internal.fleet.TracedToml;
import onebit.mqtt.Broker;

/** A login at an existing broker. The files that the fleet file names for it travel with its user's own file. */
final class CarriedLogin {
    static final String KEY = "client.key";

    /** The keys of {@code [broker]} that name a file, and what its copy is called. */
    static final Map<String, String> FILES = new TreeMap<>(
            Map.of("password_file", FleetFile.PASSWORD, "ca", FleetFile.CA, "cert", "client.crt", "key", KEY));

    private static final int MAX_BYTES = 1 << 20;

    private CarriedLogin() {}

    /** Points a {@code [broker]} table at the copies. */
    static void nameCopies(TracedToml broker) {
        FILES.forEach((key, copy) -> {
            if (broker.has(key)) {
                broker.put(key, copy);
            }
        });
    }

    /** Checks a user's {@code [broker]} as that user will, and returns the text of each copy by its name. */
    static Map<String, String> read(TracedToml draft, Path fleetFile, String user) {
        Section broker = draft.section(fleetFile).section("broker");
        Map<String, String> copies = new LinkedHashMap<>();
        FILES.forEach((key, copy) -> {
            if (broker.has(key)) {
                copies.put(copy, broker.textOfFile(key, MAX_BYTES));
            }
        });
        if (!broker.has("password_file")) {
            // The variable is for where the user runs, and need not be set here.
            broker.text("password_env", "");
            draft.table("broker").remove("password_env");
        }
        Broker.read(draft.section(fleetFile).section("broker"), user);
        return copies;
    }

    /** Puts the copies in a user's folder, and returns whether any is new. */
    static boolean write(Path home, Map<String, String> copies) throws IOException {
        boolean changed = false;
        for (Map.Entry<String, String> copy : copies.entrySet()) {
            changed |= PrivateFiles.write(home.resolve(copy.getKey()), copy.getValue());
        }
        return changed;
    }

    /** Returns the password that {@code password_env} names, for a node whose service has no such variable. */
    static String passwordFromEnvironment(Section broker) {
        String password = System.getenv(broker.text("password_env"));
        if (password == null || password.isEmpty() || password.lines().count() > 1) {
            throw broker.error(
                    "password_env",
                    "the node gets its password from here, so set the variable that password_env names, to one line.");
        }
        return password + "\n";
    }
}
