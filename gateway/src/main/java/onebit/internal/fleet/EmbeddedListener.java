package onebit.internal.fleet;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.stream.Stream;
import onebit.config.Addresses;
import onebit.config.Section;

/** The {@code [broker]} table of a fleet file that names neither a {@code url} nor a {@code host}. */
public final class EmbeddedListener {
    private static final String OPEN = "allow_anonymous";
    private static final List<String> KEYS = List.of("port", "listen", OPEN, "prefix", "client_id");
    private static final List<String> OF_EXISTING =
            List.of("username", "password_file", "password_env", "ca", "cert", "key", "wait");
    private static final List<String> OF_BUILT = List.of("other_names", "plain_port");

    private EmbeddedListener() {}

    /** Refuses the keys that only another kind of broker has, and unknown ones. */
    public static void allowKeys(Section table) {
        table.allow(Stream.of(List.of("url", "host"), KEYS, OF_EXISTING, OF_BUILT)
                .flatMap(List::stream)
                .toList());
        for (String key : table.keys()) {
            if (!KEYS.contains(key)) {
                String missing = OF_BUILT.contains(key) ? "host" : "url";
                throw table.error(key, "'" + missing + "' is missing in [broker], and " + key + " needs it.");
            }
        }
    }

    /** Returns where the broker inside {@code fleet run} listens. Port 0 is any that is free. */
    public static InetSocketAddress read(Section table) {
        allowKeys(table);
        long port = table.integer("port", 1, 65_535, 0);
        String host = table.text("listen", "127.0.0.1").strip();
        boolean open = table.flag(OPEN, false);
        InetSocketAddress address;
        try {
            address = Addresses.listen((host.contains(":") ? "[" + host + "]" : host) + ":" + port);
        } catch (IllegalArgumentException e) {
            throw table.error("listen", "listen must be an IP address of this machine, or \"0.0.0.0\" for all.");
        }
        if (!address.getAddress().isLoopbackAddress() && !open) {
            throw table.error(
                    "listen",
                    "the broker inside 'onebit fleet run' has no logins, so whoever reaches this address could switch"
                            + " your devices. Give the url of a broker with logins, or accept that with " + OPEN
                            + " = true.");
        }
        return address;
    }
}
