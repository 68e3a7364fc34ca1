package onebit.mqtt;

import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import javax.net.ssl.SSLSocketFactory;
import onebit.config.Section;
import onebit.config.TextFile;
import onebit.protocol.Fleet;
import org.jspecify.annotations.Nullable;

/** Where a broker's servers are and how to log in. Its text form holds no secret. */
public final class Broker {
    /** As {@link #patience}, means never to give up. */
    public static final Duration FOREVER = Duration.ofDays(36_500);

    /** In {@code client_id}, stands for the node's id. */
    static final String ID = "{id}";

    private static final Duration DEFAULT_PATIENCE = Duration.ofSeconds(20);
    private static final int MAX_PASSWORD_BYTES = 4096;
    private static final int MAX_SERVERS = 16;

    private final List<ServerUrl> urls;
    private final Login login;
    private final String clientId;
    private final String prefix;
    private final Duration patience;

    private static final class Login {
        private final @Nullable SSLSocketFactory tls;
        private final @Nullable String username;
        private final @Nullable String password;

        Login(@Nullable SSLSocketFactory tls, @Nullable String username, @Nullable String password) {
            this.tls = tls;
            this.username = username;
            this.password = password;
        }
    }

    private Broker(List<ServerUrl> urls, Login login, String clientId, String prefix, Duration patience) {
        this.urls = urls;
        this.login = login;
        this.clientId = clientId;
        this.prefix = prefix;
        this.patience = patience;
    }

    /**
     * Returns the broker at a URL, without a login. It is tried once.
     *
     * @throws IllegalArgumentException with a message for users
     */
    public static Broker at(String url) {
        ServerUrl parsed = ServerUrl.parse(url);
        SSLSocketFactory tls = parsed.secure() ? (SSLSocketFactory) SSLSocketFactory.getDefault() : null;
        return new Broker(List.of(parsed), new Login(tls, null, null), "", "", Duration.ZERO);
    }

    /** Reads a {@code [broker]} table. With a password and no user name, the client logs in as {@code self}. */
    public static Broker read(Section table, String self) {
        if (table.has("password")) {
            throw table.error("password", "keep the password out of this file: use password_file or password_env.");
        }
        table.allow(
                "url", "username", "password_file", "password_env", "ca", "cert", "key", "wait", "client_id", "prefix");
        List<ServerUrl> urls = urls(table);
        boolean secure = urls.get(0).secure();
        for (String key : List.of("ca", "cert", "key")) {
            if (table.has(key) && !secure) {
                throw table.error(key, key + " is set, but the url is not TLS. Begin it with mqtts:// or wss://.");
            }
        }
        String password = password(table);
        boolean forever = table.text("wait", "").equals("forever");
        return new Broker(
                urls,
                new Login(
                        secure ? Pem.socketFactory(table) : null,
                        table.has("username") || password != null ? table.text("username", self) : null,
                        password),
                Names.clientId(table),
                Names.prefix(table),
                forever ? FOREVER : table.duration("wait", DEFAULT_PATIENCE));
    }

    /** Returns how long to keep trying for the first connection. Later ones are tried for ever. */
    public Duration patience() {
        return patience;
    }

    /** Returns the client id of a node or the gateway: the table's {@code client_id}, or else the fleet's usual one. */
    public String clientId(Fleet fleet, String node) {
        return clientId.isEmpty() ? fleet.clientId(node) : clientId.replace(ID, node);
    }

    /** Returns the fleet of this name under the table's {@code prefix}. */
    public Fleet fleet(String name) {
        return new Fleet(name, prefix);
    }

    /**
     * Returns this broker for a simulated fleet. Its client ids have the form of {@code client_id} and hold the fleet's
     * name, so that they evict neither each other nor the real nodes that the table was written for.
     */
    public Broker forGuests(Fleet fleet) {
        String own = clientId.isEmpty() || clientId.contains(ID) ? clientId : clientId + "-" + ID;
        return new Broker(urls, login, own.replace(ID, fleet.name() + "-" + ID), prefix, patience);
    }

    /** Returns each server of a cluster as a broker of its own. */
    public List<Broker> servers() {
        return urls.stream()
                .map(url -> new Broker(List.of(url), login, clientId, prefix, patience))
                .toList();
    }

    List<ServerUrl> urls() {
        return urls;
    }

    @Nullable
    SSLSocketFactory tls() {
        return login.tls;
    }

    @Nullable
    String username() {
        return login.username;
    }

    @Nullable
    String password() {
        return login.password;
    }

    @Override
    public String toString() {
        return urls.stream().map(ServerUrl::toString).collect(Collectors.joining(" or "));
    }

    private static List<ServerUrl> urls(Section table) {
        List<String> texts = table.isList("url") ? table.texts("url") : List.of(table.text("url"));
        if (texts.isEmpty() || texts.size() > MAX_SERVERS) {
            throw table.error("url", "url must list 1 to " + MAX_SERVERS + " servers.");
        }
        List<ServerUrl> urls;
        try {
            urls = texts.stream().map(ServerUrl::parse).distinct().toList();
        } catch (IllegalArgumentException e) {
            throw table.error("url", e.getMessage() + ".");
        }
        if (urls.stream().map(ServerUrl::secure).distinct().count() > 1) {
            throw table.error(
                    "url", "url lists servers with TLS and without, so a fault could expose the login. Keep one kind.");
        }
        return urls;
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
