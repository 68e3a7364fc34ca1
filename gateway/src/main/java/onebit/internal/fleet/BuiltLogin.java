package onebit.internal.fleet;

import java.nio.file.Path;
import onebit.protocol.NodeId;

/** The login at the fleet's own Mosquitto that {@code fleet build} has left for a node or the gateway. */
public final class BuiltLogin {
    public static final String PASSWORD = "password";
    public static final String CA = "ca.crt";

    private BuiltLogin() {}

    public static Path folder(FleetTables tables, String user) {
        return tables.beside("-files").resolve(user.equals(NodeId.GATEWAY) ? user : "nodes/" + user);
    }

    /** Completes the {@code [broker]} table of a user who runs beside the fleet file. */
    public static void fill(FleetTables tables, String user, TracedToml broker) {
        Path home = folder(tables, user).toAbsolutePath();
        broker.put("url", BrokerListener.read(tables.broker()).url())
                .put("ca", home.resolve(CA).toString())
                .put("password_file", home.resolve(PASSWORD).toString());
    }
}
