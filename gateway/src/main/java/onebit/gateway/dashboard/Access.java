package onebit.gateway.dashboard;

import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.regex.Pattern;
import onebit.config.Addresses;
import onebit.config.Section;
import org.jspecify.annotations.Nullable;

/** Where a server listens and who may use it. Its text form holds no secret. */
public final class Access {
    private static final Pattern TOKEN = Pattern.compile("[\\x21-\\x7E]{16,256}");
    private static final int MAX_TOKEN_FILE_BYTES = 4096;

    private final InetSocketAddress address;
    private final @Nullable String token;

    private Access(InetSocketAddress address, @Nullable String token) {
        this.address = address;
        this.token = token;
    }

    /**
     * Returns access at {@code PORT} or {@code HOST:PORT}.
     *
     * @param cure how to give a token, for the message that one is needed
     * @throws IllegalArgumentException with a message for users
     */
    public static Access at(String listen, @Nullable String token, String cure) {
        InetSocketAddress address = Addresses.listen(listen);
        if (token == null && !address.getAddress().isLoopbackAddress()) {
            throw new IllegalArgumentException("an address other than loopback needs a token. " + cure);
        }
        if (token != null && !TOKEN.matcher(token).matches()) {
            throw new IllegalArgumentException("the token must have 16 to 256 ASCII characters and no space."
                    + " 'openssl rand -hex 16' makes one");
        }
        return new Access(address, token);
    }

    /** Checks a {@code [dashboard]} table without reading its token. */
    public static void check(Section table) {
        if (table.has("token")) {
            throw table.error("token", "keep the token out of this file: use token_file or token_env.");
        }
        table.allow("listen", "token_file", "token_env");
        if (table.has("token_file") && table.has("token_env")) {
            throw table.error("token_env", "give token_file or token_env, not both.");
        }
    }

    /** Reads a {@code [dashboard]} table and the token that it names. */
    public static Access read(Section table) {
        check(table);
        try {
            return at(table.text("listen", "0"), token(table), "Set token_file or token_env");
        } catch (IllegalArgumentException e) {
            throw table.error("listen", "[dashboard]: " + e.getMessage() + ".");
        }
    }

    InetSocketAddress address() {
        return address;
    }

    boolean needsToken() {
        return token != null;
    }

    boolean admits(@Nullable String authorization) {
        return token == null
                || (authorization != null
                        && MessageDigest.isEqual(
                                authorization.getBytes(StandardCharsets.UTF_8),
                                ("Bearer " + token).getBytes(StandardCharsets.UTF_8)));
    }

    private static @Nullable String token(Section table) {
        if (table.has("token_file")) {
            return table.textOfFile("token_file", MAX_TOKEN_FILE_BYTES).strip();
        }
        if (!table.has("token_env")) {
            return null;
        }
        String value = System.getenv(table.text("token_env"));
        if (value == null) {
            throw table.error("token_env", "the environment variable that token_env names is not set.");
        }
        return value.strip();
    }
}
