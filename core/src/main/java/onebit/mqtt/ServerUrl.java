package onebit.mqtt;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where one server listens. Its text form leaves out the query, which may hold a token.
 *
 * @param secure whether it speaks TLS
 * @param host a name or an address, that of IPv6 in brackets
 * @param port its port
 * @param target the path and query to ask a web server for, or "" if MQTT goes straight over the socket
 */
record ServerUrl(boolean secure, String host, int port, String target) {
    private static final String FORM = "a broker's URL looks like mqtt://host:1883, or mqtts://host:8883 for TLS,"
            + " or ws://host:port/path or wss://host:port/path for WebSockets";

    /** {@link URI} finds no host in a name with an underscore, which containers often have. */
    private static final Pattern AUTHORITY = Pattern.compile("(\\w[\\w.-]{0,252})(?::(\\d{1,5}))?");

    /** Throws {@link IllegalArgumentException} with a message that does not repeat the URL, which may hold a secret. */
    static ServerUrl parse(String text) {
        if (text.contains("@")) {
            throw new IllegalArgumentException(
                    "a broker's URL must not hold a login: use username and password_file in [broker]");
        }
        URI url;
        try {
            url = new URI(new URI(text.strip()).toASCIIString());
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException(FORM, e);
        }
        String host = url.getHost();
        int port = url.getPort();
        if (host == null) {
            Matcher authority = AUTHORITY.matcher(url.getRawAuthority() == null ? "" : url.getRawAuthority());
            if (!authority.matches() || !authority.group(1).contains("_")) {
                throw new IllegalArgumentException(text.contains(",") ? listAdvice() : FORM);
            }
            host = authority.group(1);
            port = authority.group(2) == null ? -1 : Integer.parseInt(authority.group(2));
        }
        if (port == 0 || port > 65_535) {
            throw new IllegalArgumentException(FORM);
        }
        return switch (String.valueOf(url.getScheme()).toLowerCase(Locale.ROOT)) {
            case "mqtt", "tcp" -> new ServerUrl(false, host, port < 0 ? 1883 : port, "");
            case "mqtts", "ssl" -> new ServerUrl(true, host, port < 0 ? 8883 : port, "");
            case "ws" -> new ServerUrl(false, host, port < 0 ? 80 : port, target(url));
            case "wss" -> new ServerUrl(true, host, port < 0 ? 443 : port, target(url));
            default -> throw new IllegalArgumentException(FORM);
        };
    }

    boolean web() {
        return !target.isEmpty();
    }

    /** Returns the host as a socket wants it. */
    String bareHost() {
        return host.startsWith("[") ? host.substring(1, host.length() - 1) : host;
    }

    /** Returns the value of HTTP's Host header. Some proxies match it whole, so the usual port is left out. */
    String hostHeader() {
        return port == (secure ? 443 : 80) ? host : host + ":" + port;
    }

    @Override
    public String toString() {
        int query = target.indexOf('?');
        return (web() ? "ws" : "mqtt") + (secure ? "s://" : "://") + host + ":" + port
                + (query < 0 ? target : target.substring(0, query));
    }

    private static String target(URI url) {
        String path = url.getRawPath().isEmpty() ? "/mqtt" : url.getRawPath();
        return url.getRawQuery() == null ? path : path + "?" + url.getRawQuery();
    }

    private static String listAdvice() {
        return "several servers go in a list in [broker], as in url = [\"mqtt://one\", \"mqtt://two\"]";
    }
}
