package onebit.gateway.fleet;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import onebit.config.AtomicFile;
import onebit.config.BadInputException;
import onebit.config.Printable;
import onebit.config.RunFailedException;
import onebit.config.TextFile;
import onebit.internal.fleet.BrokerListener;
import onebit.protocol.NodeId;

/** Writes all that follows from a fleet file. Passwords and keys that exist are kept, and nothing is deleted. */
public final class FleetBuild {
    private static final int PASSWORD_BYTES = 16;

    private final FleetFile fleet;
    private final Path folder;
    private final Map<String, String> passwords = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();

    /**
     * What a build did.
     *
     * @param first whether the fleet had not been built before
     * @param brokerChanged whether the broker has new files to read
     * @param changedNodes the nodes that have new files
     * @param warnings sentences for the user
     */
    public record Changes(boolean first, boolean brokerChanged, List<String> changedNodes, List<String> warnings) {}

    private FleetBuild(FleetFile fleet) {
        this.fleet = fleet;
        folder = fleet.folder();
    }

    public static Changes run(FleetFile fleet) {
        try {
            return new FleetBuild(fleet).underLock();
        } catch (IOException e) {
            Object place = e instanceof FileSystemException failure ? failure.getFile() : fleet.folder();
            throw new RunFailedException(place + ": cannot be written: " + TextFile.reason(e) + ".", e);
        } catch (GeneralSecurityException e) {
            throw new RunFailedException(fleet.folder() + ": cannot make the certificates: " + e.getMessage(), e);
        }
    }

    /** Brings an earlier build up to date. Without one, new secrets would cut the nodes off from their broker. */
    public static Changes refresh(FleetFile fleet) {
        if (fleet.listener != null
                && !CertificateAuthority.existsIn(fleet.folder().resolve("authority"))) {
            throw new BadInputException(fleet.folder() + " holds no build. Run 'onebit fleet build' first, or fetch the"
                    + " folder from the machine where that was done.");
        }
        return run(fleet);
    }

    // Two cards may be flashed at once, and a new node must not get two passwords.
    private Changes underLock() throws IOException, GeneralSecurityException {
        String absolute = folder.toAbsolutePath().toString();
        if (!absolute.equals(Printable.of(absolute))) {
            throw new BadInputException(
                    Printable.of(absolute) + ": Mosquitto cannot read a path with control characters. Rename it.");
        }
        BrokerListener listener = fleet.listener;
        Map<String, Map<String, String>> carried = listener == null ? carriedLogins() : Map.of();
        PrivateFiles.folder(folder);
        try (FileChannel lock =
                AtomicFile.openPrivate(folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            lock.lock();
            PrivateFiles.write(
                    folder.resolve(".gitignore"), "# Secrets: keep this folder out of version control.\n*\n");
            return listener == null ? writeWithout(carried) : writeWith(listener);
        }
    }

    private Map<String, Map<String, String>> carriedLogins() {
        Map<String, Map<String, String>> logins = new LinkedHashMap<>();
        logins.put(NodeId.GATEWAY, CarriedLogin.read(fleet.tables.trial(), fleet.file, NodeId.GATEWAY));
        fleet.ids().forEach(id -> logins.put(id, CarriedLogin.read(fleet.tables.node(id), fleet.file, id)));
        return logins;
    }

    /** Writes the files for an existing broker, which needs none itself. */
    private Changes writeWithout(Map<String, Map<String, String>> logins) throws IOException {
        boolean first = Files.notExists(fleet.trialFile());
        CarriedLogin.write(folder.resolve("gateway"), logins.getOrDefault(NodeId.GATEWAY, Map.of()));
        PrivateFiles.write(fleet.trialFile(), fleet.trial);
        List<String> changed = new ArrayList<>();
        PrivateFiles.folder(folder.resolve("nodes"));
        for (FleetFile.FleetNode node : fleet.nodes) {
            String id = node.id().name();
            boolean renewed = CarriedLogin.write(fleet.folder(node), logins.getOrDefault(id, Map.of()));
            if (PrivateFiles.write(fleet.folder(node).resolve("node.toml"), node.text()) || renewed) {
                changed.add(id);
            }
        }
        if (!fleet.clients.isEmpty()) {
            warnings.add("[clients] has no effect on an existing broker. Give those programs their logins there.");
        }
        warnOfLeftovers(folder.resolve("nodes"), fleet.ids());
        return new Changes(first, false, List.copyOf(changed), List.copyOf(warnings));
    }

    private Changes writeWith(BrokerListener listener) throws IOException, GeneralSecurityException {
        Path broker = folder.resolve("broker");
        boolean first = Files.notExists(broker);
        if (!first
                && !CertificateAuthority.existsIn(folder.resolve("authority"))
                && Files.notExists(folder.resolve("authority/ca.key"))) {
            warnings.add("The fleet has a new authority. No node or client connects until it has the new ca.crt.");
        }
        CertificateAuthority authority = CertificateAuthority.open(folder.resolve("authority"), fleet.fleet);
        String ca = authority.pem();
        boolean brokerChanged =
                authority.certify(broker.resolve("server.key"), broker.resolve("server.crt"), listener.names());

        List<BrokerLogin> logins = new ArrayList<>(List.of(fleet.gateway));
        credentials(folder.resolve("gateway"), fleet.gateway, ca);
        PrivateFiles.write(fleet.trialFile(), fleet.trial);
        List<String> changed = new ArrayList<>();
        PrivateFiles.folder(folder.resolve("nodes"));
        for (FleetFile.FleetNode node : fleet.nodes) {
            boolean renewed = credentials(fleet.folder(node), node.login(), ca);
            if (PrivateFiles.write(fleet.folder(node).resolve("node.toml"), node.text()) || renewed) {
                changed.add(node.id().name());
            }
            logins.add(node.login());
        }
        for (BrokerLogin client : fleet.clients) {
            PrivateFiles.folder(folder.resolve("clients"));
            credentials(folder.resolve("clients").resolve(client.name()), client, ca);
            logins.add(client);
        }

        String owner = Files.getOwner(folder).getName();
        Map<String, String> files = Map.of(
                FleetFile.CA,
                ca,
                "mosquitto.conf",
                MosquittoFiles.configuration(listener, broker.toRealPath(), owner),
                "acl",
                MosquittoFiles.accessList(fleet.fleet, logins),
                "passwords",
                MosquittoFiles.passwords(passwords, ca),
                "install.sh",
                Templates.read("install-broker.sh"));
        for (Map.Entry<String, String> file : files.entrySet()) {
            brokerChanged |= PrivateFiles.write(broker.resolve(file.getKey()), file.getValue());
        }

        if (listener.outOfReach()) {
            warnings.add("The broker listens on loopback alone, where no other machine reaches it. Set listen ="
                    + " \"0.0.0.0\" in [broker].");
        }
        warnings.addAll(UnansweredTopics.warnings(fleet));
        warnOfLeftovers(folder.resolve("nodes"), passwords.keySet());
        warnOfLeftovers(folder.resolve("clients"), passwords.keySet());
        return new Changes(first, brokerChanged, List.copyOf(changed), List.copyOf(warnings));
    }

    /** Gives a user's folder a password and the authority's certificate, and returns whether either is new. */
    private boolean credentials(Path home, BrokerLogin login, String ca) throws IOException {
        Path file = home.resolve(FleetFile.PASSWORD);
        String kept = PrivateFiles.kept(file);
        String password;
        if (kept == null) {
            byte[] random = new byte[PASSWORD_BYTES];
            new SecureRandom().nextBytes(random);
            // 32 characters, the most that Tasmota takes.
            password = HexFormat.of().formatHex(random);
            PrivateFiles.write(file, password + "\n");
        } else {
            password = kept.lines().findFirst().orElse("");
            if (password.isEmpty()) {
                throw new BadInputException(file + ": the first line is empty. Remove the file to get a new password.");
            }
        }
        passwords.put(login.name(), password);
        return PrivateFiles.write(home.resolve(FleetFile.CA), ca) || kept == null;
    }

    private void warnOfLeftovers(Path parent, Collection<String> users) throws IOException {
        if (Files.isDirectory(parent)) {
            try (Stream<Path> homes = Files.list(parent)) {
                homes.filter(home -> Files.isDirectory(home) && !users.contains(String.valueOf(home.getFileName())))
                        .sorted()
                        .forEach(home -> warnings.add(Printable.of(home.toString())
                                + " is not in the fleet file, so it has no login. You may remove the folder."));
            }
        }
    }
}
