package onebit.gateway.fleet;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import onebit.config.BadInputException;
import onebit.config.Section;
import onebit.config.TextFile;
import onebit.internal.fleet.TracedToml;

/** All that a node is sent, by card or over SSH. Its {@code install.sh} does the rest, as root on the node. */
final class NodeBundle {
    /** The marks around onebit's lines in {@code config.txt}. {@code install-node.sh} knows them too. */
    static final String BEGIN = "# onebit: begin";

    static final String END = "# onebit: end";

    private static final int MAX_PACKAGE_BYTES = 32 << 20;
    private static final String PACKAGE_MAGIC = "!<arch>\ndebian-binary";

    private NodeBundle() {}

    /** Returns the files by name. */
    static Map<String, byte[]> of(FleetFile fleet, FleetFile.FleetNode node, byte[] agentPackage) {
        Map<String, byte[]> files = new LinkedHashMap<>();
        files.put("onebit-agent.deb", agentPackage);
        TracedToml draft = fleet.draft(node.id().name());
        Section broker = draft.section(fleet.file).section("broker");
        CarriedLogin.FILES.forEach((key, name) -> {
            if (broker.has(key)) {
                files.put(name, bytes(TextFile.read(fleet.folder(node).resolve(name), Section.MAX_BYTES)));
            }
        });
        if (broker.has("password_env")) {
            files.put(FleetFile.PASSWORD, bytes(CarriedLogin.passwordFromEnvironment(broker)));
            draft.table("broker").put("password_file", FleetFile.PASSWORD).remove("password_env");
        }
        files.put("node.toml", bytes(draft.text()));
        files.put("boot-lines", bytes(bootBlock(node.needs())));
        files.put("modules", bytes(lines(node.needs().kernelModules().stream())));
        files.put("install.sh", bytes(Templates.read("install-node.sh")));
        return files;
    }

    /** Returns the lines for the end of {@code config.txt}, or nothing if the parts need none. */
    static String bootBlock(NodeCheck.Needs needs) {
        if (needs.bootLines().isEmpty()) {
            return "";
        }
        // A dtparam goes to the last overlay before it, and the display's overlay has an "audio" of its own. So an
        // empty dtoverlay ends the scope of those above, and our own overlays come last.
        return lines(Stream.of(BEGIN, "[all]", "dtoverlay="))
                + lines(needs.bootLines().stream().sorted(Comparator.comparing(line -> line.startsWith("dtoverlay="))))
                + lines(Stream.of(END));
    }

    static byte[] readPackage(Path file) {
        byte[] bytes = new byte[0];
        try {
            if (Files.size(file) <= MAX_PACKAGE_BYTES && Files.isRegularFile(file)) {
                bytes = Files.readAllBytes(file);
            }
        } catch (IOException e) {
            throw new BadInputException(file + ": cannot be read: " + TextFile.reason(e) + ".", e);
        }
        int length = Math.min(bytes.length, PACKAGE_MAGIC.length());
        if (!new String(bytes, 0, length, StandardCharsets.ISO_8859_1).equals(PACKAGE_MAGIC)) {
            throw new BadInputException(file + ": this is not the node's package. Give onebit-agent's .deb file.");
        }
        return bytes;
    }

    static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private static String lines(Stream<String> lines) {
        return lines.distinct().map(line -> line + "\n").collect(Collectors.joining());
    }
}
