package onebit.mqtt;

import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import javax.net.ssl.SSLSocketFactory;
import onebit.config.Section;
import onebit.config.TextFile;
import org.jspecify.annotations.Nullable;

/** Where a broker is and how to log in. Its text form holds no secret. */
public final class Broker {
    /** As {@link #patience}, means never to give up. */
    public static final Duration FOREVER = Duration.ofDays(36_500);

    private static final Duration DEFAULT_PATIENCE = Duration.ofSeconds(20);
    private static final int MAX_PASSWORD_BYTES = 4096;

    private final String host;
    private final int port;
    private final @Nullable SSLSocketFactory tls;
    private final @Nullable String username;
    private final @Nullable String password;
    private final Duration patience;

    private Broker(
            URI url,
            @Nullable SSLSocketFactory tls,
            @Nullable String username,
            @Nullable String password,
            Duration patience) {
        host = url.getHost();
        port = url.getPort() >= 0 ? url.getPort() : tls != null ? 8883 : 1883;
        this.tls = tls;
        this.username = username;
        this.password = password;
        this.patience = patience;
    }

    /**
     * Returns the broker at a URL, without a login. It is tried once.
     *
     * @throws IllegalArgumentException with a message for users
     */
    public static Broker at(String url) {
        URI parsed = parse(url);
        SSLSocketFactory tls = secure(parsed) ? (SSLSocketFactory) SSLSocketFactory.getDefault() : null;
        return new Broker(parsed, tls, null, null, Duration.ZERO);
    }

    /** Reads a {@code [broker]} table. With a password and no user name, the client logs in as {@code self}. */
    public static Broker read(Section table, String self) {

        if (table.has("password")) {
            throw table.error("password", "keep the password out of this file: use password_file or password_env.");
        }
        table.allow("url", "username", "password_file", "password_env", "ca", "cert", "key", "wait");
        URI url;
        try {
            url = parse(table.text("url"));
        } catch (IllegalArgumentException e) {
            throw table.error("url", e.getMessage() + ".");
        }
        for (String key : List.of("ca", "cert", "key")) {
            if (table.has(key) && !secure(url)) {
                throw table.error(key, key + " is set, but the url is not TLS. Begin it with mqtts://.");
            }
        }
        String password = password(table);
        boolean forever = table.text("wait", "").equals("forever");
        return new Broker(
                url,
                secure(url) ? Pem.socketFactory(table) : null,
                table.has("username") || password != null ? table.text("username", self) : null,
                password,
                forever ? FOREVER : table.duration("wait", DEFAULT_PATIENCE));
    }

    /** Returns how long to keep trying for the first connection. Later ones are tried for ever. */
    public Duration patience() {
        return patience;
    }

    String host() {
        return host.startsWith("[") ? host.substring(1, host.length() - 1) : host;
    }

    int port() {
        return port;
    }

    @Nullable
    SSLSocketFactory tls() {
        return tls;
    }

    @Nullable
    String username() {
        return username;
    }

    @Nullable
    String password() {
        return password;
    }

    @Override
    public String toString() {
        return (tls == null ? "mqtt://" : "mqtts://") + host + ":" + port;
    }

    // No message repeats the URL, which might hold a password.
    private static URI parse(String text) {
        if (text.contains("@")) {
            throw new IllegalArgumentException(
                    "a broker's URL must not hold a login: use username and password_file in [broker]");
        }
        String form = "a broker's URL looks like mqtt://host:1883, or mqtts://host:8883 for TLS";
        try {
            URI url = new URI(text.strip());
            if (url.getHost() == null
                    || url.getPort() > 65_535
                    || url.getPort() == 0
                    || !Set.of("mqtt", "tcp", "mqtts", "ssl").contains(scheme(url))) {
                throw new IllegalArgumentException(form);
            }
            return url;
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException(form, e);
        }
    }

    private static String scheme(URI url) {
        return String.valueOf(url.getScheme()).toLowerCase(Locale.ROOT);
    }

    private static boolean secure(URI url) {
        return Set.of("mqtts", "ssl").contains(scheme(url));
    }

    private static @Nullable String password(Section table) {
        if (table.has("password_file") && table.has("password_env")) {
            throw table.error("password_env", "give password_file or password_env, not both.");
        }
        if (table.has("password_file")) {
            String text = TextFile.read(table.path("password_file"), MAX_PASSWORD_BYTES);
            return text.lines()
                    .findFirst()
                    .filter(line -> !line.isEmpty())
                    .orElseThrow(() -> table.error("password_file", "the first line of password_file is empty."));
        }
        if (!table.has("password_env")) {
            return null;
        }
        String value = System.getenv(table.text("password_env"));
        if (value == null || value.isEmpty()) {
            throw table.error("password_env", "the environment variable that password_env names is not set.");
        }
        return value;
    }
}
