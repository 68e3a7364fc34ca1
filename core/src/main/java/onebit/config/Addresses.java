package onebit.config;

import java.net.InetSocketAddress;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a server is to listen, as users write it. */
public final class Addresses {
    private static final Pattern FORM = Pattern.compile("(?:(.+):)?(\\d{1,5})");

    private Addresses() {}

    /**
     * Parses {@code PORT}, which is on loopback, or {@code HOST:PORT}. Port 0 is any free one.
     *
     * @throws IllegalArgumentException with a message for users
     */
    public static InetSocketAddress listen(String text) {
        Matcher match = FORM.matcher(text.strip());
        if (!match.matches() || Integer.parseInt(match.group(2)) > 65_535) {
            throw new IllegalArgumentException("write a port up to 65535, or HOST:PORT");
        }
        String host = Objects.requireNonNullElse(match.group(1), "127.0.0.1");
        InetSocketAddress address = new InetSocketAddress(host, Integer.parseInt(match.group(2)));
        if (address.isUnresolved()) {
            throw new IllegalArgumentException("the host is unknown; give an address of this machine");
        }
        return address;
    }
}
