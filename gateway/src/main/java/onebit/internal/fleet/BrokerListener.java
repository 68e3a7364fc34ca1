package onebit.internal.fleet;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import onebit.config.Section;
import org.bouncycastle.util.IPAddress;

/**
 * The fleet file's {@code [broker]} table.
 *
 * @param names the host by which nodes reach the broker, then its other names and addresses
 * @param port the port for TLS
 * @param plainPort a port without TLS, or 0
 * @param address where the broker listens
 */
public record BrokerListener(List<String> names, int port, int plainPort, String address) {
    private static final String LOOPBACK = "127.0.0.1";
    private static final String LABEL = "[a-z0-9_](?:[a-z0-9_-]{0,61}[a-z0-9_])?";
    // Java's URI takes a name for a host only if its last label, of several, begins with a letter.
    private static final Pattern HOST = Pattern.compile("(?:(?:" + LABEL + "\\.)+(?=[a-z]))?" + LABEL);
    private static final int LONGEST_HOST = 253;

    public static BrokerListener read(Section table) {
        table.allow("host", "other_names", "port", "plain_port", "listen", "prefix", "client_id");
        Set<String> names = new LinkedHashSet<>();
        names.add(host(table, "host", table.text("host")));
        if (table.has("other_names")) {
            table.texts("other_names").forEach(name -> names.add(host(table, "other_names", name)));
        }
        names.addAll(List.of("localhost", LOOPBACK));
        int port = (int) table.integer("port", 1, 65_535, 8883);
        int plainPort = (int) table.integer("plain_port", 1, 65_535, 0);
        if (plainPort == port) {
            throw table.error("plain_port", "plain_port must differ from port.");
        }
        String address = table.text("listen", LOOPBACK);
        if (!IPAddress.isValid(address)) {
            throw table.error(
                    "listen", "listen must be an IP address of the broker's machine, or \"0.0.0.0\" for all.");
        }
        return new BrokerListener(List.copyOf(names), port, plainPort, address);
    }

    public String url() {
        String host = names.get(0);
        return "mqtts://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }

    /** Returns whether nodes are sent to another machine's address, on which the broker will not listen. */
    public boolean outOfReach() {
        return isLoopback(address) && !isLoopback(names.get(0));
    }

    private static boolean isLoopback(String host) {
        return host.equals("localhost") || host.equals("::1") || host.startsWith("127.");
    }

    private static String host(Section table, String key, String text) {
        String host = text.strip().toLowerCase(Locale.ROOT);
        if (host.length() > LONGEST_HOST
                || !(IPAddress.isValid(host) || HOST.matcher(host).matches())) {
            // The text is not repeated: a URL might hold a password.
            throw table.error(
                    key,
                    key + " takes a host name or an IP address alone, such as \"gateway.local\" or \"192.0.2.10\".");
        }
        return host;
    }
}
