package onebit.gateway.fleet;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import onebit.internal.fleet.BrokerListener;
import onebit.protocol.Fleet;

/** The texts of Mosquitto's configuration, access list and password file. */
final class MosquittoFiles {
    private static final String HEADER =
            "# Made by 'onebit fleet build', which overwrites it. Edit the fleet file instead.\n";

    /**
     * Mosquitto disconnects a client that sends more. Zigbee2MQTT describes its whole network in single messages, which
     * grow with every device and are far larger than any of ours.
     */
    private static final int MAX_PACKET_BYTES = 16 << 20;

    /**
     * Mosquitto drops what it would queue for a client beyond this. A subscriber gets all retained messages at once, and
     * Home Assistant's discovery has one for each value of each device, so the default of 1,000 is soon passed.
     */
    private static final int MAX_QUEUED_MESSAGES = 20_000;

    /** Mosquitto drops a sender's QoS 2 messages beyond this many unfinished ones, and by default beyond 20. */
    private static final int MAX_INFLIGHT_MESSAGES = 1000;

    // Mosquitto's own numbers. The passwords are random, so more iterations would only slow down each connection.
    private static final int ITERATIONS = 101;
    private static final int SALT_BYTES = 12;
    private static final int HASH_BITS = 512;

    private MosquittoFiles() {}

    /** Takes the absolute folder of the broker's files, and their owner. */
    static String configuration(BrokerListener listener, Path folder, String owner) {
        String plain = listener.plainPort() == 0
                ? ""
                : "\nlistener " + listener.plainPort() + " " + listener.address() + "\nuse_username_as_clientid true\n";
        return HEADER
                + "# Started by root, Mosquitto becomes this user, who alone can read these files.\n"
                + ("user " + owner + "\n")
                + "allow_anonymous false\n"
                + ("password_file " + folder.resolve("passwords") + "\n")
                + ("acl_file " + folder.resolve("acl") + "\n")
                + "# Without this, every round waits for a delayed acknowledgement.\n"
                + "set_tcp_nodelay true\n"
                + "# Room for Zigbee2MQTT's list of devices, and for a large network's bursts of messages.\n"
                + ("max_packet_size " + MAX_PACKET_BYTES + "\n")
                + ("max_inflight_messages " + MAX_INFLIGHT_MESSAGES + "\n")
                + ("max_queued_messages " + MAX_QUEUED_MESSAGES + "\n\n")
                + ("listener " + listener.port() + " " + listener.address() + "\n")
                + "# So that nobody can evict a node by taking its client id.\n"
                + "use_username_as_clientid true\n"
                + ("cafile " + folder.resolve(FleetFile.CA) + "\n")
                + ("certfile " + folder.resolve("server.crt") + "\n")
                + ("keyfile " + folder.resolve("server.key") + "\n")
                + plain;
    }

    static String accessList(Fleet fleet, List<BrokerLogin> logins) {
        String self = "%u";
        StringBuilder text = new StringBuilder(HEADER);
        Stream.of(fleet.down(), fleet.to(self)).forEach(topic -> text.append("pattern read " + topic + "\n"));
        Stream.of(fleet.up(self), fleet.availability(self), fleet.telemetry(self))
                .forEach(topic -> text.append("pattern write " + topic + "\n"));
        for (BrokerLogin login : logins) {
            Set<String> topics = new LinkedHashSet<>(login.read());
            topics.addAll(login.write());
            if (!topics.isEmpty()) {
                text.append("\nuser " + login.name() + "\n");
            }
            for (String topic : topics) {
                String access = (login.read().contains(topic) ? "read" : "")
                        + (login.write().contains(topic) ? "write" : "");
                text.append("topic " + access + " " + topic + "\n");
            }
        }
        return text.toString();
    }

    /** Salts each password with its user and something unique to the fleet, so that a second build changes nothing. */
    static String passwords(Map<String, String> passwords, String unique) throws GeneralSecurityException {
        Base64.Encoder base64 = Base64.getEncoder();
        StringBuilder text = new StringBuilder();
        for (Map.Entry<String, String> user : passwords.entrySet()) {
            byte[] salt = Arrays.copyOf(
                    MessageDigest.getInstance("SHA-256")
                            .digest((unique + user.getKey()).getBytes(StandardCharsets.UTF_8)),
                    SALT_BYTES);
            byte[] hash = SecretKeyFactory.getInstance("PBKDF2WithHmacSHA512")
                    .generateSecret(new PBEKeySpec(user.getValue().toCharArray(), salt, ITERATIONS, HASH_BITS))
                    .getEncoded();
            text.append(user.getKey() + ":$7$" + ITERATIONS + "$" + base64.encodeToString(salt) + "$"
                    + base64.encodeToString(hash) + "\n");
        }
        return text.toString();
    }
}
