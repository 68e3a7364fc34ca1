package onebit.gateway.fleet;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import onebit.config.AtomicFile;
import onebit.config.BadInputException;
import onebit.config.RunFailedException;
import onebit.config.TextFile;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** The mounted boot partition of a Raspberry Pi OS card. Only plain files in it are written, never a device. */
public final class Card {
    private static final String CONFIG = "config.txt";
    private static final String CMDLINE = "cmdline.txt";
    private static final String FIRSTRUN = "firstrun.sh";
    private static final String USER_DATA = "user-data";
    private static final int MAX_BYTES = 1 << 20;
    private static final long SPARE_BYTES = 1 << 18;
    private static final Pattern OUR_BLOCK =
            Pattern.compile("(?ms)^" + NodeBundle.BEGIN + "\\r?\\n.*?^" + NodeBundle.END + "(\\r?\\n|\\z)");

    private final Path boot;
    private final Path ours;

    private Card(Path boot) {
        this.boot = boot;
        ours = boot.resolve("onebit");
    }

    /** Refuses whatever is not the boot partition of a card. */
    public static Card at(Path boot) {
        String cure = " Give the folder where the card's small partition, 'bootfs', is mounted.";
        if (!Files.isDirectory(boot)) {
            throw new BadInputException(boot
                    + (Files.exists(boot)
                            ? " is no folder, and onebit never writes to a device or an image."
                            : " does not exist.")
                    + cure);
        }
        for (String name : List.of(CONFIG, CMDLINE)) {
            if (!Files.isRegularFile(boot.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
                throw new BadInputException(
                        boot + " is no Raspberry Pi boot partition: it has no " + name + "." + cure);
            }
        }
        Card card = new Card(boot);
        if (card.isThisMachines()) {
            throw new BadInputException(boot + " is what this machine boots from." + cure);
        }
        if (Files.exists(card.ours, LinkOption.NOFOLLOW_LINKS)
                && !Files.isDirectory(card.ours, LinkOption.NOFOLLOW_LINKS)) {
            throw new BadInputException(card.ours + " is in the way: it is no plain folder. Remove it.");
        }
        return card;
    }

    /** Returns sentences for the user if the card does not show whether its next boot will install a node. */
    public List<String> warnings() {
        try {
            return history().unknown()
                    ? List.of(boot + " does not look like Raspberry Pi OS, so onebit cannot tell whether it has booted"
                            + " before. If it has, it may not install the node, or power off: then use"
                            + " 'onebit fleet deploy'.")
                    : List.of();
        } catch (IOException e) {
            throw new BadInputException(boot + ": cannot be read: " + TextFile.reason(e) + ".", e);
        }
    }

    /**
     * Makes this card a node of a built fleet. Nothing is written unless every edit is possible, and doing it again
     * replaces the earlier node. A card is refused if it shows that its next boot would not install the node.
     *
     * @return the name of the file that starts the installation: {@code firstrun.sh} or {@code user-data}
     */
    public String flash(FleetFile fleet, String id, Path agentPackage) {
        FleetFile.FleetNode node = fleet.node(id);
        Map<String, byte[]> bundle = NodeBundle.of(fleet, node, NodeBundle.readPackage(agentPackage));
        for (String name : List.of("first-boot.sh", "onebit-install.service")) {
            bundle.put(name, NodeBundle.bytes(Templates.read(name)));
        }
        try {
            Map<String, byte[]> edits = edits(node.needs());
            long needed = SPARE_BYTES
                    + bundle.values().stream().mapToLong(bytes -> bytes.length).sum();
            if (Files.getFileStore(boot).getUsableSpace() < needed) {
                throw new RunFailedException(boot + " needs " + ((needed >> 20) + 1) + " MiB free. Make room on it.");
            }
            Files.createDirectories(ours);
            for (String earlier : CarriedLogin.FILES.values()) {
                if (!bundle.containsKey(earlier)) {
                    Files.deleteIfExists(ours.resolve(earlier));
                }
            }
            // The hook comes last, so that a card pulled early boots as Imager left it.
            for (Map.Entry<String, byte[]> file : bundle.entrySet()) {
                write(ours.resolve(file.getKey()), file.getValue());
            }
            for (Map.Entry<String, byte[]> file : edits.entrySet()) {
                write(boot.resolve(file.getKey()), file.getValue());
            }
            return edits.containsKey(USER_DATA) ? USER_DATA : FIRSTRUN;
        } catch (IOException e) {
            throw new RunFailedException(
                    boot + ": cannot be written: " + TextFile.reason(e)
                            + ". Check that it is mounted writable for you.",
                    e);
        }
    }

    private Map<String, byte[]> edits(NodeCheck.Needs needs) throws IOException {
        Map<String, byte[]> edits = new LinkedHashMap<>();
        String config = OUR_BLOCK.matcher(Objects.requireNonNull(read(CONFIG))).replaceAll("");
        edits.put(
                CONFIG,
                raw(config + (config.isEmpty() || config.endsWith("\n") ? "" : "\n") + NodeBundle.bootBlock(needs)));

        CardHistory history = history();
        history.requireUsableSystem();
        KernelLine line = kernelLine();
        String userData = read(USER_DATA);
        String hooked = userData != null && history.awaitsCloudInit() && !FirstRunScript.armed(line)
                ? CloudInit.hook(boot.resolve(USER_DATA), utf8(userData))
                : null;
        if (hooked != null) {
            edits.put(USER_DATA, NodeBundle.bytes(hooked));
        } else {
            history.requireOwnCmdline();
            String cmdline = FirstRunScript.arm(boot.resolve(CMDLINE), line, history.scriptPath());
            edits.put(FIRSTRUN, raw(FirstRunScript.hook(boot.resolve(FIRSTRUN), read(FIRSTRUN))));
            edits.put(CMDLINE, raw(cmdline));
        }
        return edits;
    }

    private CardHistory history() throws IOException {
        return new CardHistory(
                boot, kernelLine(), Objects.requireNonNull(read(CONFIG)), read("issue.txt"), read(USER_DATA));
    }

    private KernelLine kernelLine() throws IOException {
        return new KernelLine(Objects.requireNonNull(read(CMDLINE)));
    }

    /** Returns one character for each byte, so that whatever is not edited is written back as it was. */
    private @Nullable String read(String name) throws IOException {
        Path file = boot.resolve(name);
        if (Files.notExists(file, LinkOption.NOFOLLOW_LINKS)) {
            return null;
        }
        if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) || Files.size(file) > MAX_BYTES) {
            throw new BadInputException(file + " is no plain file of at most 1 MiB. Write the card afresh.");
        }
        return Files.readString(file, StandardCharsets.ISO_8859_1);
    }

    private String utf8(String bytes) {
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(raw(bytes)))
                    .toString();
        } catch (CharacterCodingException e) {
            throw new BadInputException(
                    boot.resolve(USER_DATA) + " is not UTF-8, which cloud-init needs. Save it so.", e);
        }
    }

    private static byte[] raw(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }

    private static void write(Path file, byte[] content) throws IOException {
        Path next = AtomicFile.sibling(file, ".new");
        Files.deleteIfExists(next);
        try (FileChannel out = file.endsWith(FleetFile.PASSWORD) || file.endsWith(CarriedLogin.KEY)
                ? AtomicFile.openPrivate(next, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)
                : FileChannel.open(next, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            Channels.newOutputStream(out).write(content);
            out.force(true);
        }
        if (file.endsWith(FIRSTRUN) && !next.toFile().setExecutable(true, false)) {
            Logger.debug("FAT has no modes, and the Pi takes all its files as executable");
        }
        Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
        AtomicFile.syncFolderOf(file);
    }

    private boolean isThisMachines() {
        try {
            return Set.of(Path.of("/boot"), Path.of("/boot/firmware")).contains(boot.toRealPath());
        } catch (IOException e) {
            throw new BadInputException(boot + ": cannot be read: " + TextFile.reason(e) + ".", e);
        }
    }
}
