package onebit.protocol;

import java.util.Optional;
import java.util.regex.Pattern;
import onebit.config.Printable;

/**
 * The name of a node. It is safe as a topic level, a file name and a broker's user name.
 *
 * @param name 1 to 32 of a-z, 0-9 and '-', not beginning with '-'
 */
public record NodeId(String name) {
    /** The name under which the gateway logs in, which no node may take. */
    public static final String GATEWAY = "gateway";

    private static final Pattern FORM = Pattern.compile("[a-z0-9][a-z0-9-]{0,31}");

    public NodeId {
        requireName(name);
        if (name.equals(GATEWAY)) {
            throw new IllegalArgumentException("'gateway' is reserved; choose another id");
        }
    }

    /** Returns the id with this name, unless no node can have it. */
    public static Optional<NodeId> parse(String name) {
        return FORM.matcher(name).matches() && !name.equals(GATEWAY) ? Optional.of(new NodeId(name)) : Optional.empty();
    }

    static void requireName(String name) {
        if (!FORM.matcher(name).matches()) {
            throw new IllegalArgumentException(
                    Printable.quoted(name) + " is not a valid name: use 1 to 32 of a-z, 0-9 and '-'");
        }
    }

    @Override
    public String toString() {
        return name;
    }
}
